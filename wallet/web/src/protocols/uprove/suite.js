/** @import { Bytes } from "../../support/bytes.js" */
import { bytesToNumberBE } from "../../libraries/big-endian.js";
import { p256 } from "../../libraries/p256.js";
import { sha256 } from "../../libraries/sha2.js";
import { concat, randomBytes, utf8 } from "../../support/bytes.js";
import { Hash } from "./hash.js";

/** @typedef {typeof p256.Point.BASE} Point */
/** @typedef {(suite: Suite) => bigint} Randomness Only tests have their own, to replay a run. */

const DEVICE_INDEX = 254;
const TOKEN_INDEX = 255;
const MAX_ATTEMPTS = 255;

/** A curve with its hash and generators: one of the recommended parameter sets. */
export class Suite {
  /** @type {Map<number, Point>} */
  #generators = new Map();

  /**
   * @param {string} curveName
   * @param {typeof p256.Point} Point
   * @param {(bytes: Bytes) => Bytes} digest
   */
  constructor(curveName, Point, digest) {
    this.alg = curveName.replace("P-", "UP");
    this.context = utf8(`U-Prove Recommended Parameters Profile${curveName}`);
    this.Point = Point;
    this.digest = digest;
    this.g = Point.BASE;
    /** Arithmetic modulo the group's order. */
    this.Zq = Point.Fn;
    /** Half as much again as a scalar, so that reducing leaves no bias to speak of. */
    this.seedLength = Math.ceil(1.5 * this.Zq.BYTES);
  }

  hash() {
    return new Hash(this);
  }

  /**
   * The only multiplication of a point in the wallet: noble's constant-time one, which refuses 0.
   * Only an attribute that is empty or not hashed can be 0, and Latchkey issues neither.
   *
   * @param {bigint} secret
   * @param {Point} base
   */
  times(secret, base) {
    const reduced = this.Zq.create(secret);
    return reduced === 0n ? this.Point.ZERO : base.multiply(reduced);
  }

  /**
   * A scalar from 1 to q - 1.
   *
   * @param {Uint8Array} seed `seedLength` unpredictable bytes
   */
  secretFrom(seed) {
    return (bytesToNumberBE(seed) % (this.Zq.ORDER - 1n)) + 1n;
  }

  /** The generator of the device's key. */
  get gd() {
    return this.generator(DEVICE_INDEX);
  }

  /** The generator of the token information. */
  get gt() {
    return this.generator(TOKEN_INDEX);
  }

  /** @param {number} index an attribute's is from 1 to 50 */
  generator(index) {
    const point = this.#generators.get(index) ?? this.#derive(this.context, index);
    this.#generators.set(index, point);
    return point;
  }

  /**
   * The element `gs`, of which a scope's pseudonyms are multiples.
   *
   * @param {Bytes} scope
   */
  forScope(scope) {
    return this.#derive(scope, 0);
  }

  /**
   * Hashes to the curve, so that nobody knows the result as a multiple of another generator.
   *
   * @param {Bytes} seed
   * @param {number} index
   */
  #derive(seed, index) {
    const { Fp } = this.Point;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      // The published generators need these three as decimal text, not as bytes.
      const blocks = Array.from({ length: Math.ceil(Fp.BITS / 256) }, (_, block) =>
        sha256(concat(seed, utf8(`${index}${attempt}${block}`))),
      );
      const point = this.#pointAt(Fp.create(bytesToNumberBE(concat(...blocks))));
      if (point) {
        return point.y < Fp.neg(point.y) ? point : point.negate();
      }
    }
    throw new Error(`No point was found in ${MAX_ATTEMPTS} attempts`);
  }

  /** @param {bigint} x about half of all values have a point */
  #pointAt(x) {
    try {
      return this.Point.fromBytes(concat([2], this.Point.Fp.toBytes(x)));
    } catch {
      return undefined;
    }
  }
}

export const P256 = new Suite("P-256", p256.Point, sha256);

/** @type {Randomness} */
export const secureRandomness = (suite) => suite.secretFrom(randomBytes(suite.seedLength));
