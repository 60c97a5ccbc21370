import { sha256 } from "../../libraries/sha2.js";
import { concat } from "../../support/bytes.js";
import { bitLength, bytesOf, numberOf } from "./numbers.js";

const INTEGER = 0x02;
const SEQUENCE = 0x30;
const LONG_FORM = 0x80;

/**
 * The hash that makes proofs non-interactive: SHA-256 of a DER sequence of counted integers.
 *
 * @param {bigint[]} values
 * @param {number[]} flag DER before the count, which keeps gabi's attribute-based signatures apart
 */
export function challengeOf(values, flag = []) {
  const items = [BigInt(values.length), ...values].map(integer);
  return numberOf(sha256(tagged(SEQUENCE, concat(flag, ...items))));
}

/**
 * The shortest two's complement.
 *
 * @param {bigint} value
 */
function integer(value) {
  const length = Math.floor(bitLength(value < 0n ? ~value : value) / 8) + 1;
  return tagged(INTEGER, bytesOf(BigInt.asUintN(8 * length, value), length));
}

/**
 * @param {number} tag
 * @param {Uint8Array} content
 */
function tagged(tag, content) {
  const length = bytesOf(BigInt(content.length));
  return content.length < LONG_FORM
    ? concat([tag, content.length], content)
    : concat([tag, LONG_FORM + length.length], length, content);
}
