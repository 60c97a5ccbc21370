import { rounded } from "./records.js";

/**
 * @import { Behaviour } from "./records.js"
 * @typedef {{ down: number, up?: number }} Stroke
 * @typedef {"typo" | "pause"} Slip why a typing was discarded
 */

/** Longer than this on one key or between two is an interruption, and no part of a rhythm. */
const LONGEST_PAUSE_MS = 5000;

/**
 * Turns presses and releases into the times of whole typings of a phrase. A character is compared
 * and forgotten. Keys may overlap, also from one typing to the next.
 */
export class TypingRecorder {
  /** @type {Behaviour[]} */
  records = [];

  #phrase;
  /** @type {Stroke[]} */
  #current = [];
  /** @type {Stroke[][]} Typed to the end, with a key still down. */
  #closing = [];
  /** @type {Map<string | number, Stroke>} */
  #held = new Map();

  /** @param {string} phrase */
  constructor(phrase) {
    this.#phrase = phrase;
  }

  /** How much of the phrase the present typing has. */
  get position() {
    return this.#current.length;
  }

  /**
   * @param {string | number} finger tells apart what is down at once: a pointer, or a physical key
   * @param {string} character
   * @param {number} time in milliseconds
   * @returns {Slip | undefined}
   */
  press(finger, character, time) {
    if (character === " " && this.position === 0) {
      // People put a space between two typings.
      return undefined;
    }
    const last = this.#current.at(-1);
    // A finger that is down already has lost its release.
    const wasInterrupted = this.#held.has(finger) || (last && !follows(last.down, time));
    if (wasInterrupted) {
      this.abandon();
    }
    if (character !== this.#phrase[this.position]) {
      this.#current = [];
      return wasInterrupted ? "pause" : "typo";
    }
    const stroke = { down: time };
    this.#held.set(finger, stroke);
    if (this.#current.push(stroke) === this.#phrase.length) {
      this.#closing.push(this.#current);
      this.#current = [];
    }
    return wasInterrupted ? "pause" : undefined;
  }

  /**
   * @param {string | number} finger
   * @param {number} time
   * @returns {Slip | undefined}
   */
  release(finger, time) {
    const stroke = this.#held.get(finger);
    if (stroke && !follows(stroke.down, time)) {
      this.abandon();
      return "pause";
    }
    if (stroke) {
      stroke.up = time;
      this.#held.delete(finger);
      this.records.push(...this.#closing.filter(isReleased).map(recordOf));
      this.#closing = this.#closing.filter((typing) => !isReleased(typing));
    }
    return undefined;
  }

  /** Drops whatever is not yet a record. */
  abandon() {
    this.#current = [];
    this.#closing = [];
    this.#held.clear();
  }
}

/**
 * @param {number} earlier
 * @param {number} later
 */
function follows(earlier, later) {
  return later >= earlier && later - earlier <= LONGEST_PAUSE_MS;
}

/** @param {Stroke[]} typing */
function isReleased(typing) {
  return typing.every(({ up }) => up !== undefined);
}

/**
 * @param {Stroke[]} typing
 * @returns {Behaviour}
 */
function recordOf(typing) {
  const start = typing[0]?.down ?? 0;
  const keys = typing.map(({ down, up = down }) => [rounded(down - start), rounded(up - start)]);
  return { trait: "keystrokes", keys };
}
