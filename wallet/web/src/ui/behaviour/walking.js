/** The screen that records a walk. */
import { WalkRecorder } from "../../capture/walk.js";
import { say, t } from "../messages.js";
import { Problem } from "../problems.js";
import { Recording } from "./recording.js";

const SECONDS = 60;

/** The time to put the phone away and set off. */
const LEAD_IN_MS = 5000;

/** A device without a sensor may say so, or say nothing. */
const SENSOR_PATIENCE_MS = 3000;

/**
 * Call it straight from a tap: only then does iOS ask for the sensor.
 *
 * @param {import("../visit.js").Visit} visit
 * @param {import("./recording.js").Purpose} purpose
 */
export async function recordWalk(visit, purpose) {
  await requireSensor();
  const recording = new Recording(visit, purpose);
  const recorder = new WalkRecorder();
  const start = performance.now() + LEAD_IN_MS;
  /** @param {number} done */
  const advance = (done) =>
    recording.advance(say("walking.count", { done, all: SECONDS }), done / SECONDS);

  /** @param {DeviceMotionEvent} reading */
  function hear(reading) {
    if (reading.timeStamp >= start) {
      recorder.add(reading);
      advance(Math.floor(recorder.millis / 1000));
    }
    if (recorder.millis >= SECONDS * 1000) {
      // The phone is in a pocket, where a prompt to unlock would run out.
      recording.finish([recorder.record]);
      recording.hint(t("walking.done"));
      navigator.vibrate?.(400);
    }
  }

  const { signal } = recording;
  const interrupt = () => recording.fail(new Problem("walk_interrupted"));
  window.addEventListener("devicemotion", hear, { signal });
  document.addEventListener("visibilitychange", interrupt, { signal });
  advance(0);
  recording.show({ name: "walking", title: t("walking.title"), lead: t("walking.lead") });
  keepAwake(signal);
}

async function requireSensor() {
  /** @type {{ requestPermission?: () => Promise<string> } | undefined} */
  const sensor = Object(window).DeviceMotionEvent;
  if ((await sensor?.requestPermission?.().catch(() => "denied")) === "denied") {
    throw new Problem("motion_denied");
  }
  const signal = AbortSignal.timeout(SENSOR_PATIENCE_MS);
  await new Promise((found, fail) => {
    /** @param {DeviceMotionEvent} reading */
    const probe = (reading) => new WalkRecorder().add(reading) && found(undefined);
    window.addEventListener("devicemotion", probe, { signal });
    signal.addEventListener("abort", () => fail(new Problem("motion_missing")));
  });
}

/**
 * A page gets no readings once the screen is off.
 *
 * @param {AbortSignal} signal
 */
async function keepAwake(signal) {
  const lock = await navigator.wakeLock?.request().catch(() => undefined);
  signal.addEventListener("abort", () => lock?.release());
  if (signal.aborted) {
    lock?.release();
  }
}
