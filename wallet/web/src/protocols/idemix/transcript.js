import { challengeOf } from "./challenge.js";
import { hashOf } from "./numbers.js";

const EXTENSION_TAG = hashOf("Latchkey idemix ext v1");

/** The values under the challenge of a list of proofs. */
export class Transcript {
  #context;
  #nonce;
  #position = -1;
  /** @type {bigint[]} */
  contributions = [];
  /** @type {bigint[][]} */
  #ranges = [];
  /** @type {bigint[][]} */
  #pseudonyms = [];

  /**
   * @param {bigint} context
   * @param {bigint} nonce
   */
  constructor(context, nonce) {
    this.#context = context;
    this.#nonce = nonce;
  }

  /**
   * @param {bigint} element what the next proof is about
   * @param {bigint} commitment
   */
  beginProof(element, commitment) {
    this.#position++;
    this.add(element, commitment);
  }

  /** @param {bigint[]} values */
  add(...values) {
    this.contributions.push(...values);
  }

  /**
   * @param {import("./range-proof.js").Claim} claim
   * @param {bigint[]} commitments
   */
  addRange({ index, sign, factor, k, rootBits, roots }, commitments) {
    const statement = [this.#position, index, sign, factor, k, rootBits, roots.length];
    this.#ranges.push([...statement.map(BigInt), ...roots]);
    this.add(...commitments);
  }

  /**
   * @param {bigint} generator
   * @param {bigint} pseudonym
   * @param {bigint} commitment
   */
  addPseudonym(generator, pseudonym, commitment) {
    this.#pseudonyms.push([generator, pseudonym, commitment]);
  }

  /**
   * The format's own hash covers neither a range's claim nor a pseudonym, so where there is one
   * they enter through the context: a prover must not choose them after the challenge.
   */
  challenge() {
    const extended = this.#ranges.length > 0 || this.#pseudonyms.length > 0;
    const context = extended ? this.#extendedContext() : this.#context;
    return challengeOf([context, ...this.contributions, this.#nonce]);
  }

  #extendedContext() {
    const groups = [this.#ranges, this.#pseudonyms];
    const counted = groups.flatMap((group) => [BigInt(group.length), ...group.flat()]);
    return challengeOf([EXTENSION_TAG, this.#context, ...counted]);
  }
}
