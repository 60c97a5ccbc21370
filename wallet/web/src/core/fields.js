// Readers for the kinds of value that replies and the state share.

/** @typedef {import("../support/json.js").Json} Json */

const MAX_NAME = 255;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)$/;

/**
 * @param {Json} json
 * @param {number} least
 * @param {number} most in code points
 */
export function boundedText(json, least, most) {
  const text = json.text();
  if (text.length < least || text.length > 2 * most || [...text].length > most) {
    throw json.mustBe(`a text of ${least} to ${most} characters`);
  }
  return text;
}

/**
 * A name that is shown or stored, too short to push anything off the screen or to fill the wallet.
 *
 * @param {Json} json
 */
export function shortName(json) {
  return boundedText(json, 0, MAX_NAME);
}

/** @param {Json} json */
export function time(json) {
  const text = json.text();
  if (!TIME.test(text) || Number.isNaN(Date.parse(text))) {
    throw json.mustBe("a time");
  }
  return text;
}

/**
 * False when absent.
 *
 * @param {Json} holder
 * @param {string} member
 */
export function flag(holder, member) {
  return holder.optional(member)?.flag() ?? false;
}

/**
 * Empty when absent. The document's size is the only limit.
 *
 * @param {Json} holder
 * @param {string} member
 */
export function optionalItems(holder, member) {
  return holder.optional(member)?.items(Infinity) ?? [];
}

/**
 * @template {string} T
 * @param {Json} json
 * @param {readonly T[]} words
 * @returns {T}
 */
export function oneOf(json, words) {
  const word = words.find((each) => each === json.value);
  if (word === undefined) {
    throw json.mustBe(`one of ${words.join(", ")}`);
  }
  return word;
}
