import { sha256 } from "../../libraries/sha2.js";
import { base64url, concat } from "../../support/bytes.js";
import { Limits } from "./limits.js";
import { bytesOf } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { readHash, readShortNumber, writeNumber } from "./wire.js";

/** @import { Json } from "../../support/json.js" */

export const EVENT_HASH_LENGTH = 34;
/** The multihash prefix for SHA-256. */
const HASH_PREFIX = [0x12, 0x20];

/** A run of consecutive revocations, each hashed onto the one before. */
export class Events {
  /**
   * @param {number} first the index of the first one
   * @param {Uint8Array} parentHash the hash of the one before it
   * @param {readonly bigint[]} primes
   */
  constructor(first, parentHash, primes) {
    this.first = first;
    this.parentHash = parentHash;
    this.primes = primes;
  }

  /**
   * @param {Json} json
   * @param {number} maxCount
   */
  static read(json, maxCount) {
    return new Events(
      json.get("i").integer(0, Limits.INTEGER),
      readHash(json.get("hash"), EVENT_HASH_LENGTH),
      json.get("e").items(maxCount).map(readPrime),
    );
  }

  get last() {
    return this.first + this.primes.length - 1;
  }

  lastHash() {
    return this.primes.reduce((hash, prime, at) => {
      const event = concat(bytesOf(BigInt(this.first + at), 8), hash, bytesOf(prime));
      return concat(HASH_PREFIX, sha256(event));
    }, this.parentHash);
  }

  /**
   * Whether it has every event after that index.
   *
   * @param {number} index
   */
  reachesBackTo(index) {
    return this.first <= index + 1;
  }

  /**
   * Those of its events that come after an index.
   *
   * @param {number} index
   */
  after(index) {
    const skipped = Math.max(0, Math.min(this.primes.length, index + 1 - this.first));
    const before = new Events(this.first, this.parentHash, this.primes.slice(0, skipped));
    return new Events(this.first + skipped, before.lastHash(), this.primes.slice(skipped));
  }

  /** @param {number} count */
  latest(count) {
    return this.after(this.last - count);
  }

  /** @param {readonly bigint[]} more */
  followedBy(more) {
    return new Events(this.first, this.parentHash, this.primes.concat(more));
  }

  toNode() {
    const hash = `${base64url(this.parentHash)}==`;
    return { i: this.first, hash, e: this.primes.map(writeNumber) };
  }
}

/**
 * Checks the size alone, which is what bounds the work. That is enough for a revocation: whatever
 * its number, an updated witness must be the one root of the accumulator by the holder's prime.
 *
 * @param {Json} json
 */
export function readPrime(json) {
  const prime = readShortNumber(json, Parameters.REVOCATION_PRIME + 1);
  if (prime === 0n) {
    throw json.mustBe("above 0");
  }
  return prime;
}
