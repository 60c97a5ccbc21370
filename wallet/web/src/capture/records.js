// Behaviour records, as an authority reads them.

/**
 * @typedef {{ trait: "keystrokes", keys: number[][] } | { trait: "swipe", points: number[][] }
 *   | { trait: "gait", samples: number[][] }} Behaviour
 */

/** @param {Behaviour[]} records */
export function jsonLines(records) {
  return records.map((record) => `${JSON.stringify(record)}\n`).join("");
}

/**
 * Finer digits are the browser's noise, and would only swell a record.
 *
 * @param {number} value
 * @param {number} [digits] after the point
 */
export function rounded(value, digits = 1) {
  return Number(value.toFixed(digits));
}
