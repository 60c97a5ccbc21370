import { rounded } from "./records.js";

/**
 * @import { Behaviour } from "./records.js"
 * @typedef {{ time: number, x: number, y: number, pressure: number }} Point
 */

/** Anything shorter is a tap, whose place would tell what was pressed. */
const MIN_PIXELS = 40;
const MIN_POINTS = 4;

/** Anything longer is a drag. */
const MAX_MS = 3000;
const MAX_POINTS = 1000;

/** Turns one finger's way over the screen into a swipe. */
export class SwipeRecorder {
  /** @type {Point[]} */
  #points = [];

  /** @param {Point} point */
  begin(point) {
    this.#points = [point];
  }

  /** @param {Point} point ignored unless a swipe has begun */
  move(point) {
    const [first, last] = [this.#points[0], this.#points.at(-1)];
    if (!first || !last || point.time <= last.time) {
      return;
    }
    if (this.#points.push(point) > MAX_POINTS || point.time - first.time > MAX_MS) {
      this.abandon();
    }
  }

  /** @returns {Behaviour | undefined} nothing unless it was a swipe */
  end() {
    const way = this.#points;
    const [first, last] = [way[0], way.at(-1)];
    this.abandon();
    if (!first || !last || way.length < MIN_POINTS) {
      return undefined;
    }
    const points = way.map(({ time, x, y, pressure }) => [
      rounded(time - first.time),
      rounded(x),
      rounded(y),
      rounded(pressure, 3),
    ]);
    const isFar = Math.hypot(last.x - first.x, last.y - first.y) >= MIN_PIXELS;
    return isFar ? { trait: "swipe", points } : undefined;
  }

  abandon() {
    this.#points = [];
  }
}
