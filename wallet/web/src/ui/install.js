/** The browser's offer to install the wallet, which comes once, soon after the start. */

/** @type {(Event & { prompt: () => Promise<unknown> }) | undefined} */
let offer;

export function watchForInstallOffer() {
  addEventListener("beforeinstallprompt", (event) => {
    // The browser's own banner would cover the buttons of a question.
    event.preventDefault();
    offer = /** @type {typeof offer} */ (event);
  });
}

export function canInstall() {
  return offer !== undefined;
}

export async function install() {
  const once = offer;
  offer = undefined;
  await once?.prompt();
}
