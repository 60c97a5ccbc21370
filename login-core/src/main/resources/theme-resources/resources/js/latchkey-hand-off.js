// Sends the hand-off's form as soon as the device has answered or the code has expired.
// The server decides what comes next; without this script the user presses the button.

/** Short enough for the page to move within a second of the approval. */
const POLL_INTERVAL_MS = 600;
const POLL_TIMEOUT_MS = 5000;

/**
 * @param {string} statusUrl
 * @returns {Promise<boolean>} false also when the server cannot be reached just now
 */
async function isAnswered(statusUrl) {
  try {
    const reply = await fetch(statusUrl, {
      credentials: "omit",
      signal: AbortSignal.timeout(POLL_TIMEOUT_MS),
    });
    return (await reply.json()).answered === true;
  } catch {
    return false;
  }
}

/** @returns {Promise<void>} after the interval, or when the user comes back from the wallet's tab */
function pause() {
  return new Promise((resolve) => {
    const done = () => {
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", done);
      resolve();
    };
    const timer = setTimeout(done, POLL_INTERVAL_MS);
    document.addEventListener("visibilitychange", done);
  });
}

/**
 * @param {HTMLFormElement} form
 * @param {string} statusUrl
 * @param {number} deadline in epoch milliseconds, by this browser's clock
 */
async function submitWhenDue(form, statusUrl, deadline) {
  // A form's session code works once, so nothing is sent after the user has sent one.
  let leaving = false;
  addEventListener("submit", () => (leaving = true));
  do {
    await pause();
  } while (!leaving && Date.now() < deadline && !(await isAnswered(statusUrl)));
  if (!leaving) {
    // Asks to be shown a refusal, where the button would carry it straight to the service.
    const wish = Object.assign(document.createElement("input"), {
      type: "hidden",
      name: "latchkey",
      value: "show",
    });
    form.append(wish);
    form.requestSubmit();
  }
}

const { statusUrl, secondsLeft } = document.getElementById("latchkey-hand-off")?.dataset ?? {};
const form = document.getElementById("latchkey-continue");
if (statusUrl && form instanceof HTMLFormElement) {
  void submitWhenDue(form, statusUrl, Date.now() + Number(secondsLeft) * 1000);
}
