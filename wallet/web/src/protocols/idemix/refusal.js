import { bitLength } from "./numbers.js";

/**
 * @typedef {"OUT_OF_RANGE" | "BAD_ATTRIBUTE" | "UNTRUSTED_ISSUER" | "EXPIRED" | "KEY_EXPIRED"
 *   | "STATEMENT_FALSE" | "MISSING_CREDENTIAL" | "REVOKED" | "WRONG_ACCUMULATOR"
 *   | "STALE_ACCUMULATOR" | "MISSING_UPDATES" | "WRONG_SECRET" | "NOT_AS_PUBLISHED"
 *   | "MALFORMED_KEY" | "BAD_SIGNATURE"} Refusal why a holder refuses
 */

/** A failed check. The message is the exact cause, and holds no attribute value or secret. */
export class RefusedError extends Error {
  name = "RefusedError";

  /**
   * @param {Refusal} reason
   * @param {string} detail
   */
  constructor(reason, detail) {
    super(detail);
    this.reason = reason;
  }
}

/**
 * @param {unknown} rule
 * @param {Refusal} reason
 * @param {string} detail
 * @returns {asserts rule}
 */
export function demand(rule, reason, detail) {
  if (!rule) {
    throw new RefusedError(reason, detail);
  }
}

/**
 * @param {bigint} value
 * @param {number} maxBits
 * @param {string} name
 */
export function demandBits(value, maxBits, name) {
  demand(bitLength(value) <= maxBits, "OUT_OF_RANGE", `${name} has over ${maxBits} bits`);
}
