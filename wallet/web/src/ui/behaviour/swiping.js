/** The screen on which swipes are made. */
import { SwipeRecorder } from "../../capture/swipe.js";
import { h } from "../dom.js";
import { say, t } from "../messages.js";
import { Recording } from "./recording.js";

const SWIPES = 20;

/**
 * @param {import("../visit.js").Visit} visit
 * @param {import("./recording.js").Purpose} purpose
 */
export function recordSwipes(visit, purpose) {
  const recording = new Recording(visit, purpose);
  const recorder = new SwipeRecorder();
  const pad = h("div", { class: "pad" }, t("swiping.pad"));
  /** @type {import("../../capture/records.js").Behaviour[]} */
  const records = [];
  const count = () => say("recording.count", { done: records.length, all: SWIPES });

  /** @param {PointerEvent} event */
  function begin(event) {
    pad.setPointerCapture(event.pointerId);
    if (event.isPrimary) {
      recorder.begin(pointOf(event));
    } else {
      recorder.abandon();
    }
  }

  function end() {
    const swipe = recorder.end();
    records.push(...(swipe ? [swipe] : []));
    recording.hint(!swipe && t("swiping.notOne"));
    recording.advance(count(), records.length / SWIPES);
    if (records.length === SWIPES) {
      recording.finish(records)();
    }
  }

  const { signal } = recording;
  pad.addEventListener("pointerdown", begin, { signal });
  pad.addEventListener("pointermove", (event) => recorder.move(pointOf(event)), { signal });
  pad.addEventListener("pointerup", end, { signal });
  pad.addEventListener("pointercancel", () => recorder.abandon(), { signal });
  recording.advance(count(), 0);
  recording.show({
    name: "swiping",
    title: t("swiping.title"),
    lead: t("swiping.lead"),
    pinned: pad,
  });
}

/** @param {PointerEvent} event */
function pointOf({ timeStamp, clientX, clientY, pressure }) {
  return { time: timeStamp, x: clientX, y: clientY, pressure };
}
