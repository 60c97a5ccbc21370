import { scriptUrl } from "./support/script-url.js";

/**
 * Has the whole wallet cached or brought up to date, so that it starts without a network. That is
 * several times what an approval loads, so call it when the user waits for nothing. Never fails.
 */
export async function keepForOffline() {
  try {
    const { active } = await navigator.serviceWorker.register(scriptUrl("service-worker.js"));
    active?.postMessage("update");
  } catch {
    // Some private windows and frames have no service workers. The wallet then needs a network.
  }
}
