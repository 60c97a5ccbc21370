// Starts the wallet. What this file imports by name runs in old browsers too, to say that they are.
import { watchForInstallOffer } from "./ui/install.js";
import { loadMessages, t } from "./ui/messages.js";
import { swipeConsent } from "./ui/notes.js";
import { Visit } from "./ui/visit.js";

function hindrance() {
  if (!isSecureContext) {
    return "insecure_origin";
  }
  const needs = ["Worker", "indexedDB", "BroadcastChannel", "HTMLDialogElement", "structuredClone"];
  const isCurrent =
    needs.every((name) => name in window) && "locks" in navigator && "inert" in document.body;
  return isCurrent ? undefined : "old_browser";
}

async function start() {
  watchForInstallOffer();
  await loadMessages();
  const reason = hindrance();
  if (reason) {
    // The link stays in the address, so that it can be taken to another browser.
    new Visit().show({
      name: "unsupported",
      symbol: "alert",
      title: t("unsupported.title"),
      lead: t(`problem.${reason}`),
    });
    return;
  }
  const { followAddress } = await import("./ui/navigation.js");
  await followAddress();
  if (swipeConsent.read()) {
    // The wallet works without it.
    import("./ui/behaviour/swipe-log.js").catch(() => {});
  }
}

start();
