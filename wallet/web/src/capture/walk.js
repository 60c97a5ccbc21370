import { rounded } from "./records.js";

/**
 * @import { Behaviour } from "./records.js"
 * @typedef {Pick<DeviceMotionEvent, "timeStamp" | "accelerationIncludingGravity" | "rotationRate">} Reading
 */

/** A walk has nothing above a few hertz, and a faster sensor would only swell the record. */
const MIN_STEP_MS = 9;
const RADIANS = Math.PI / 180;

/** Turns a motion sensor's readings into a walk. */
export class WalkRecorder {
  /** @type {number[][]} */
  #rows = [];

  /** From the first reading to the last. */
  get millis() {
    return (this.#rows.at(-1)?.[0] ?? 0) - (this.#rows[0]?.[0] ?? 0);
  }

  /**
   * @param {Reading} reading
   * @returns {boolean} false for the empty reading of a device that has no sensor
   */
  add({ timeStamp, accelerationIncludingGravity: force, rotationRate: turn }) {
    const forces = [force?.x, force?.y, force?.z].filter(isNumber);
    const turns = [turn?.alpha, turn?.beta, turn?.gamma].filter(isNumber);
    if (forces.length < 3) {
      return false;
    }
    if (timeStamp - (this.#rows.at(-1)?.[0] ?? -Infinity) >= MIN_STEP_MS) {
      this.#rows.push([timeStamp, ...forces, ...turns.map((degrees) => degrees * RADIANS)]);
    }
    return true;
  }

  /** @returns {Behaviour} with rotation only if every reading had it */
  get record() {
    const start = this.#rows[0]?.[0] ?? 0;
    const width = this.#rows.every((row) => row.length === 7) ? 6 : 3;
    const samples = this.#rows.map(([time = 0, ...values]) => [
      rounded(time - start),
      ...values.slice(0, width).map((value) => rounded(value, 3)),
    ]);
    return { trait: "gait", samples };
  }
}

/**
 * @param {number | null | undefined} value
 * @returns {value is number}
 */
function isNumber(value) {
  return Number.isFinite(value);
}
