/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Point, Suite } from "./suite.js" */
import { bytesToNumberBE, numberToVarBytesBE } from "../../libraries/big-endian.js";
import { concat } from "../../support/bytes.js";

/** The specification's hash formatting: each value is written by its type, and then all hashed. */
export class Hash {
  #suite;
  /** @type {ArrayLike<number>[]} */
  #parts = [];

  /** @param {Suite} suite */
  constructor(suite) {
    this.#suite = suite;
  }

  /** @param {number} value */
  octet(value) {
    this.#parts.push([value]);
    return this;
  }

  /** @param {number} value a length, a count or an attribute's index */
  number(value) {
    this.#parts.push(Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value));
    return this;
  }

  /** @param {ArrayLike<number>} value an octet string or a digest; an absent one is empty */
  bytes(value = []) {
    this.number(value.length).#parts.push(value);
    return this;
  }

  /** @param {bigint} value written in its shortest form */
  scalar(value) {
    return this.bytes(numberToVarBytesBE(value));
  }

  /** @param {Point} [value] */
  point(value) {
    return this.bytes(value?.is0() ? [0] : value?.toBytes(false));
  }

  /**
   * @template T
   * @param {T[]} values
   * @param {(into: Hash, value: T) => void} write
   */
  list(values, write) {
    this.number(values.length);
    values.forEach((value) => write(this, value));
    return this;
  }

  /** The description of the group. */
  group() {
    const { p, a, b, n, h } = this.#suite.Point.CURVE();
    return this.scalar(p).scalar(a).scalar(b).point(this.#suite.g).scalar(n).scalar(h);
  }

  /** @returns {Bytes} */
  toDigest() {
    return this.#suite.digest(concat(...this.#parts));
  }

  toScalar() {
    return this.#suite.Zq.create(bytesToNumberBE(this.toDigest()));
  }
}
