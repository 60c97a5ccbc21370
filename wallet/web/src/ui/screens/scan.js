import { scan } from "../camera.js";
import { button } from "../controls.js";
import { h } from "../dom.js";
import { t } from "../messages.js";
import { go, goHome, showProblem } from "../navigation.js";
import { explain, Problem, reasonOf } from "../problems.js";
import { openSource } from "../source.js";

/** @import { Visit } from "../visit.js" */

/** @param {Visit} visit */
export async function enter(visit) {
  const video = h("video", { playsinline: true, "aria-hidden": "true" });
  video.muted = true;
  const type = button("type", t("scan.typeInstead"), () => go("code"));
  const frame = { title: t("scan.title"), back: goHome };
  visit.show({
    ...frame,
    name: "scan",
    lead: t("scan.lead"),
    body: h("div", { class: "viewfinder" }, video),
    actions: type,
  });

  // The camera is off while the user is in another tab or app.
  const watching = new AbortController();
  const { signal } = visit;
  signal.addEventListener("abort", () => watching.abort());
  const onTurn = () => (document.hidden ? watching.abort() : go("scan"));
  document.addEventListener("visibilitychange", onTurn, { signal });

  try {
    for await (const link of scan(video, watching.signal)) {
      if (!(await tryCode(visit, link))) {
        break;
      }
    }
  } catch (error) {
    if (!watching.signal.aborted) {
      visit.show({
        ...frame,
        name: "no-camera",
        symbol: "alert",
        lead: explain(cameraProblem(error)),
        actions: [type, button("retry", t("action.retry"), () => go("scan"), "primary")],
      });
    }
  }
}

/**
 * The scan goes on after a code that is not ours or is spent, since the next may be right.
 *
 * @param {Visit} visit
 * @param {string} link
 * @returns {Promise<boolean>} whether to scan on
 */
async function tryCode(visit, link) {
  const source = { link };
  try {
    visit.onProgress({ step: "contacting" });
    const request = await openSource(source);
    if (visit.signal.aborted) {
      request.close();
    } else {
      go("request", { source, request });
    }
    return false;
  } catch (error) {
    visit.onProgress();
    if (["bad_link", "expired"].includes(reasonOf(error))) {
      visit.report(error);
      return true;
    }
    showProblem(visit, error, () => go("request", { source }));
    return false;
  }
}

/** @param {unknown} error */
function cameraProblem(error) {
  const name = navigator.mediaDevices ? Object(error).name : "NotFoundError";
  switch (name) {
    case "NotAllowedError":
    case "SecurityError":
      return new Problem("camera_denied");
    case "NotFoundError":
    case "OverconstrainedError":
      return new Problem("camera_missing");
    case "TypeError":
      return new Problem("cannot_load");
    default:
      return new Problem("camera_failed");
  }
}
