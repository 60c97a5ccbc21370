import { invert } from "../../libraries/inverse.js";
import { equalBytes } from "../../support/bytes.js";
import { Accumulator } from "./accumulator.js";
import { readPrime } from "./events.js";
import { Limits } from "./limits.js";
import { areCoprime } from "./numbers.js";
import { power, Powers } from "./powers.js";
import { isOddPrime } from "./primes.js";
import { demand } from "./refusal.js";
import { readNumber, writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */
/** @import { Progress } from "./progress.js" */

/** Revocations in one exponent. Not every browser's BigInt could hold the product of them all. */
const BATCH = 100;

/**
 * A holder's evidence that its credential is not revoked: the root, by the credential's prime, of
 * an accumulator.
 */
export class Witness {
  /**
   * @param {bigint} root
   * @param {bigint} prime
   * @param {Accumulator} accumulator with the latest revocations, by which it can also move back
   */
  constructor(root, prime, accumulator) {
    this.root = root;
    this.prime = prime;
    this.accumulator = accumulator;
  }

  /** @param {import("../../support/json.js").Json} json */
  static read(json) {
    const accumulator = Accumulator.read(json, "events", Limits.RECENT_EVENTS);
    return new Witness(readNumber(json.get("u")), readPrime(json.get("e")), accumulator);
  }

  /** @param {IssuerPublicKey} key */
  check(key) {
    // An even number has several roots, and the issuer's pick among them would mark every showing.
    demand(isOddPrime(this.prime), "BAD_SIGNATURE", "The revocation attribute is not an odd prime");
    this.accumulator.head.checkSignedBy(key);
    key.demandUnit(this.root, "The witness");
    this.#movedTo(this.root, this.accumulator, key);
  }

  /**
   * The revocations in an update that it has yet to follow, after every check that needs no
   * exponentiation.
   *
   * @param {Accumulator} update
   * @param {IssuerPublicKey} key
   */
  missedIn(update, key) {
    update.head.checkSignedBy(key);
    const { index, eventHash } = this.accumulator.head;
    if (update.index <= index) {
      return [];
    }
    const missed = update.events.after(index);
    demand(
      missed.reachesBackTo(index),
      "MISSING_UPDATES",
      "The update does not reach back to the witness",
    );
    demand(
      equalBytes(missed.parentHash, eventHash),
      "WRONG_ACCUMULATOR",
      "The update continues another chain of revocations",
    );
    demand(
      areCoprime(this.prime, this.#reduce(missed.primes)),
      "REVOKED",
      "The update revokes the witness",
    );
    return missed.primes;
  }

  /**
   * The witness for a newer accumulator; for one that is no newer, itself.
   *
   * @param {Accumulator} update
   * @param {IssuerPublicKey} key
   * @param {Progress} progress
   */
  updatedTo(update, key, progress) {
    const missed = this.missedIn(update, key);
    if (missed.length === 0) {
      return this;
    }
    // With P the product of those missed, and y P = q prime + 1, the new root is root^y / value^q.
    // Long division gives value^q batch by batch, without ever forming P or q.
    const y = invert(this.#reduce(missed), this.prime);
    let remainder = y;
    let divisor = 1n;
    for (const [position, factor] of batchesOf(missed).entries()) {
      const dividend = remainder * factor;
      divisor = new Powers(key.n).product(
        [divisor, factor],
        [update.head.value, dividend / this.prime],
      );
      remainder = dividend % this.prime;
      progress(Math.min(1, ((position + 1) * BATCH) / missed.length));
    }
    const root = new Powers(key.n).product([this.root, y], [divisor, -1n]);
    const known = this.accumulator.events.followedBy(missed).latest(Limits.RECENT_EVENTS);
    return this.#movedTo(root, new Accumulator(update.head, known), key);
  }

  /**
   * The witness for an accumulator that is no newer. A verifier's copy lags behind the issuer's,
   * and a proof against any other than the verifier's would set this holder apart.
   *
   * @param {Accumulator} target
   * @param {IssuerPublicKey} key
   */
  backAt(target, key) {
    target.head.checkSignedBy(key);
    const since = this.accumulator.events.after(target.index);
    demand(
      since.reachesBackTo(target.index),
      "STALE_ACCUMULATOR",
      "The verifier's accumulator is too far behind the witness",
    );
    const root = batchesOf(since.primes).reduce(
      (newer, factor) => power(newer, factor, key.n),
      this.root,
    );
    return this.#movedTo(root, target, key);
  }

  toNode() {
    const { head, events, remembered } = this.accumulator;
    return {
      u: writeNumber(this.root),
      e: writeNumber(this.prime),
      sacc: head.toNode(),
      events: remembered > 0 ? events.toNode() : undefined,
      // Only gabi reads it. A time beyond the range of Date is left out.
      Updated: head.signedAt.toJSON()?.replace(".000Z", "Z"),
    };
  }

  /**
   * The product of some primes, modulo this witness's.
   *
   * @param {readonly bigint[]} primes
   */
  #reduce(primes) {
    return primes.reduce((product, prime) => (product * prime) % this.prime, 1n);
  }

  /**
   * @param {bigint} root
   * @param {Accumulator} accumulator
   * @param {IssuerPublicKey} key
   */
  #movedTo(root, accumulator, key) {
    demand(
      power(root, this.prime, key.n) === accumulator.head.value,
      "WRONG_ACCUMULATOR",
      "The witness does not fit the accumulator",
    );
    return new Witness(root, this.prime, accumulator);
  }
}

/**
 * The product of each batch.
 *
 * @param {readonly bigint[]} primes
 */
function batchesOf(primes) {
  return Array.from({ length: Math.ceil(primes.length / BATCH) }, (_, position) =>
    primes.slice(position * BATCH, (position + 1) * BATCH).reduce((all, one) => all * one),
  );
}
