import { challengeOf } from "./challenge.js";
import { bitLength } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { Powers } from "./powers.js";
import { isOddPrime } from "./primes.js";
import { demand, demandBits } from "./refusal.js";
import { readNumber, writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

/** A Camenisch-Lysyanskaya signature: Z is A to the e, S to the v, and each R to its attribute. */
export class ClSignature {
  /**
   * @param {bigint} a
   * @param {bigint} e
   * @param {bigint} v
   */
  constructor(a, e, v) {
    this.a = a;
    this.e = e;
    this.v = v;
  }

  /** @param {import("../../support/json.js").Json} json */
  static read(json) {
    const number = (/** @type {string} */ member) => readNumber(json.get(member));
    return new ClSignature(number("A"), number("e"), number("v"));
  }

  /**
   * @param {IssuerPublicKey} key
   * @param {bigint[]} attributes from the secret on
   */
  check(key, attributes) {
    const { a, e, v } = this;
    const { sizes } = key;
    demand(
      e >= sizes.smallestE && bitLength(e - sizes.smallestE) < Parameters.E_INTERVAL,
      "BAD_SIGNATURE",
      "e is outside its interval",
    );
    // A longer v would show through its randomiser, and mark every showing.
    demand(bitLength(v) <= sizes.v + 1, "BAD_SIGNATURE", "v is too long");
    demand(key.isUnit(a), "BAD_SIGNATURE", "A is not a unit");
    demand(isOddPrime(e), "BAD_SIGNATURE", "e is not prime");
    const signed = key.raiseBases(attributes.map((value) => sizes.exponentOf(value)).entries());
    demand(
      new Powers(key.n).product([a, e], [key.s, v], ...signed) === key.z,
      "BAD_SIGNATURE",
      "The signature is not on these attributes",
    );
  }

  /**
   * Checks the issuer's proof that A is a power of Q, and so hides no mark (gabi's ProofS).
   *
   * @param {IssuerPublicKey} key
   * @param {{challenge: bigint, response: bigint}} proof
   * @param {bigint} context
   * @param {bigint} nonce
   */
  checkWellFormed(key, { challenge, response }, context, nonce) {
    demandBits(challenge, Parameters.CHALLENGE, "c");
    demandBits(response, key.sizes.modulus, "e_response");
    const powers = new Powers(key.n);
    const q = powers.product([this.a, this.e]);
    const commitment = powers.product([this.a, challenge], [q, response]);
    demand(
      challengeOf([context, q, this.a, nonce, commitment]) === challenge,
      "BAD_SIGNATURE",
      "The proof that the signature is well formed is not valid",
    );
  }

  toNode() {
    return { A: writeNumber(this.a), e: writeNumber(this.e), v: writeNumber(this.v) };
  }
}
