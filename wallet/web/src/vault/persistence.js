// How likely the browser is to keep the wallet. Clearing site data always erases it, and so does
// closing a private window, which no page can recognise: users must be told those two regardless.

/**
 * @typedef {"seven_days" | "separate_app" | "low_space" | "framed"} StorageRisk
 * - `seven_days`: WebKit erases a site that was not used in seven days of browsing.
 * - `separate_app`: on iOS, a home-screen app and the browser each have a wallet of their own.
 * - `low_space`: the browser may erase the wallet when the disk fills.
 * - `framed`: inside another site's page, the wallet may be a separate and short-lived one.
 *
 * @typedef {{ persistent: boolean, installed: boolean, risks: StorageRisk[] }} StorageStatus
 */

/**
 * Call this after an enrolment, and on a user's tap: Firefox answers by asking the user.
 *
 * @param {number} [patienceMillis] how long to wait for a user who may never answer
 */
export async function askToKeepStorage(patienceMillis) {
  const answer = navigator.storage?.persist?.().catch(() => false);
  await (patienceMillis === undefined
    ? answer
    : Promise.race([answer, new Promise((resume) => setTimeout(resume, patienceMillis))]));
  return storageStatus();
}

/** @returns {Promise<StorageStatus>} */
export async function storageStatus() {
  const persistent = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
  const installed = matchMedia("(display-mode: standalone)").matches;
  // Eviction cannot be tested for. Every browser on WebKit names Apple as its vendor.
  const isWebKit = navigator.vendor.startsWith("Apple");
  /** @type {[StorageRisk, boolean][]} */
  const risks = [
    ["seven_days", isWebKit && !installed],
    ["separate_app", isWebKit && navigator.maxTouchPoints > 0],
    ["low_space", !persistent],
    ["framed", window.top !== window],
  ];
  return { persistent, installed, risks: risks.filter(([, holds]) => holds).map(([risk]) => risk) };
}
