/** @typedef {(done: number) => void} Progress is told how much is done, rising from 0 to 1 */

/** @type {Progress} */
export const UNWATCHED = () => {};

/**
 * The progress of one of several parts, each of which counts the same.
 *
 * @param {Progress} whole
 * @param {number} position from 0
 * @param {number} count
 * @returns {Progress}
 */
export function partOf(whole, position, count) {
  return (done) => whole((position + done) / count);
}
