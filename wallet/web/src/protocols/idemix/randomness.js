import { randomBytes } from "../../support/bytes.js";
import { bitLength, numberOf } from "./numbers.js";

/**
 * Gives a uniform number below 2 to that power. Only a test that replays a recorded proof uses
 * another than {@link randomBits}.
 *
 * @typedef {(bits: number) => bigint} Randomness
 */

/** @type {Randomness} */
export function randomBits(bits) {
  return BigInt.asUintN(bits, numberOf(randomBytes(Math.ceil(bits / 8))));
}

/**
 * @param {bigint} limit
 * @param {Randomness} random
 */
export function randomBelow(limit, random) {
  let value;
  do {
    value = random(bitLength(limit));
  } while (value >= limit);
  return value;
}
