import { Json } from "../../support/json.js";
import { ClSignature } from "./cl-signature.js";
import { Limits } from "./limits.js";
import { entryAt } from "./numbers.js";
import { demand, demandBits } from "./refusal.js";
import { readByIndex, readNumber } from "./wire.js";
import { Witness } from "./witness.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

/** The last message of an issuance. Only the holder that committed can make a credential of it. */
export class BlindSignature {
  #signature;
  #proof;
  #shares;

  /** @param {Json} json */
  constructor(json) {
    const proof = json.get("proof");
    const witness = json.optional("nonrev");
    this.#signature = ClSignature.read(json.get("signature"));
    this.#proof = {
      challenge: readNumber(proof.get("c")),
      response: readNumber(proof.get("e_response")),
    };
    this.#shares = readByIndex(json.optional("m_issuer"), readNumber);
    this.witness = witness && Witness.read(witness);
  }

  /** @param {string} text */
  static fromJson(text) {
    return new BlindSignature(Json.parseStrictly(text, "The signature message", Limits.DOCUMENT));
  }

  /**
   * The random attributes: the issuer's shares added to the holder's.
   *
   * @param {Map<number, bigint>} own
   * @param {IssuerPublicKey} key
   */
  addShares(own, key) {
    demand(
      this.#shares.size === own.size && [...own.keys()].every((index) => this.#shares.has(index)),
      "BAD_SIGNATURE",
      "m_issuer must have a share of each random attribute, and of no other",
    );
    this.#shares.forEach((share) => demandBits(share, key.sizes.attribute - 1, "A share"));
    return new Map(
      Array.from(own, ([index, share]) => [index, share + entryAt(this.#shares, index)]),
    );
  }

  /**
   * The signature on all attributes, once it has passed every check.
   *
   * @param {IssuerPublicKey} key
   * @param {bigint} blinding
   * @param {bigint[]} attributes from the secret on
   * @param {bigint} context
   * @param {bigint} nonce the holder's
   */
  unblind(key, blinding, attributes, context, nonce) {
    const { a, e, v } = this.#signature;
    const whole = new ClSignature(a, e, v + blinding);
    whole.check(key, attributes);
    whole.checkWellFormed(key, this.#proof, context, nonce);
    return whole;
  }
}
