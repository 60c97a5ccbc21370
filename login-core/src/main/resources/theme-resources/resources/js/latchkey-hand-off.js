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

/**
 * @param {string} statusUrl
 * @param {number} deadline in epoch milliseconds, by this browser's clock
 * @returns {Promise<void>} once the device has answered, or the deadline has passed
 */
async function due(statusUrl, deadline) {
  // A phone freezes this tab, with its timer or request, while the user is in the wallet's.
  /** @type {Promise<void>} */
  const answeredOnReturn = new Promise((resolve) => {
    document.addEventListener("visibilitychange", async () => {
      if (!document.hidden && (await isAnswered(statusUrl))) {
        resolve();
      }
    });
  });
  const poll = async () => {
    do {
      await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
    } while (Date.now() < deadline && !(await isAnswered(statusUrl)));
  };
  await Promise.race([answeredOnReturn, poll()]);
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
  await due(statusUrl, deadline);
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

/**
 * Tells the wallet that this page is on the same device, so that it comes back here when done.
 * Outside a click the link stays that of the QR code.
 *
 * @param {HTMLAnchorElement} anchor
 */
function markClicksAsLocal(anchor) {
  const { href } = anchor;
  anchor.addEventListener("click", () => {
    anchor.href = `${href}&here=1`;
    setTimeout(() => (anchor.href = href));
  });
}

const link = document.getElementById("latchkey-link");
if (link instanceof HTMLAnchorElement) {
  markClicksAsLocal(link);
}

const { statusUrl, secondsLeft } = document.getElementById("latchkey-hand-off")?.dataset ?? {};
const form = document.getElementById("latchkey-continue");
if (statusUrl && form instanceof HTMLFormElement) {
  void submitWhenDue(form, statusUrl, Date.now() + Number(secondsLeft) * 1000);
}
