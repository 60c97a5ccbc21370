// Unsigned big-endian numbers, and what BigInt lacks.

import { bytesToNumberBE } from "../../libraries/big-endian.js";
import { sha256 } from "../../libraries/sha2.js";
import { base64url, utf8 } from "../../support/bytes.js";

/** @param {Uint8Array} bytes */
export function numberOf(bytes) {
  return bytesToNumberBE(bytes);
}

/**
 * @param {bigint} value
 * @param {number} length by default the shortest, which for zero is empty
 */
export function bytesOf(value, length = Math.ceil(bitLength(value) / 8)) {
  const hex = value.toString(16).padStart(2 * length, "0");
  return new Uint8Array(length).map((_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

/** @param {bigint} value not negative */
export function bitLength(value) {
  return value === 0n ? 0 : value.toString(2).length;
}

/** @param {string} text */
export function hashOf(text) {
  return numberOf(sha256(utf8(text)));
}

/**
 * A short name for a group element.
 *
 * @param {bigint} element
 */
export function idOf(element) {
  return base64url(sha256(bytesOf(element)));
}

/**
 * @param {bigint} one
 * @param {bigint} other
 */
export function areCoprime(one, other) {
  while (other !== 0n) {
    [one, other] = [other, one % other];
  }
  return one === 1n;
}

/**
 * The entry at an index that earlier checks have made sure of.
 *
 * @template T
 * @param {readonly T[] | ReadonlyMap<number, T>} entries
 * @param {number} index
 * @returns {T}
 */
export function entryAt(entries, index) {
  const entry = "get" in entries ? entries.get(index) : entries[index];
  if (entry === undefined) {
    throw new RangeError(`There is no entry ${index}`);
  }
  return entry;
}
