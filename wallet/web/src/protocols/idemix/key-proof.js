import { fromBase64url } from "../../support/bytes.js";
import { challengeOf } from "./challenge.js";
import { Limits } from "./limits.js";
import { bitLength, hashOf, numberOf } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { Powers } from "./powers.js";
import { UNWATCHED } from "./progress.js";
import { demand } from "./refusal.js";
import { parseVersioned, readNumber, readShortNumber, VERSION, writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

const ROUNDS = 128;
const TAG = hashOf("Latchkey idemix key v1");
/** So many powers of one base repay tables that leave hardly any squaring to do. */
const STRIDE_BITS = 30;

/** A key under which a holder may commit to its secret. Only {@link KeyProof.check} gives one. */
export class ProvenKey {
  #key;

  /** @param {IssuerPublicKey} key */
  constructor(key) {
    this.#key = key;
  }

  get key() {
    return this.#key;
  }
}

/**
 * An issuer's proof that Z and every R of its key are powers of S. Only then does a power of S hide
 * what a holder multiplies it with; under another key, one commitment can give the secret away.
 */
export class KeyProof {
  #challenge;
  #responses;

  /** @param {import("../../support/json.js").Json} json */
  constructor(json) {
    this.#challenge = readShortNumber(json.get("c"), Parameters.CHALLENGE);
    this.#responses = json.get("responses").items(ROUNDS, ROUNDS).map(readNumber);
  }

  /** @param {string} text */
  static fromJson(text) {
    return new KeyProof(parseVersioned(text, "The key proof"));
  }

  toJson() {
    return JSON.stringify({
      version: VERSION,
      c: writeNumber(this.#challenge),
      responses: this.#responses.map(writeNumber),
    });
  }

  /**
   * The slowest step of an issuance. Its result serves any number of them.
   *
   * @param {IssuerPublicKey} key
   * @throws {import("./refusal.js").RefusedError} `MALFORMED_KEY`
   */
  check(key, progress = UNWATCHED) {
    // Enough to hide the sum of all logarithms.
    const carry = bitLength(BigInt(Limits.BASES + 1));
    const responseBits = key.sizes.logarithm + carry + key.sizes.hiding + 1;
    demand(
      this.#responses.every((response) => bitLength(response) <= responseBits),
      "MALFORMED_KEY",
      "A response in the key's proof is too large",
    );
    const powers = new Powers(key.n, STRIDE_BITS);
    const commitments = this.#responses.map((response, round) => {
      const picks = challengeOf([TAG, this.#challenge, BigInt(round)]);
      const commitment = [key.z, ...key.bases]
        .filter((_, position) => (picks >> BigInt(position)) & 1n)
        .reduce((all, one) => (all * one) % key.n, powers.product([key.s, response]));
      progress((round + 1) / ROUNDS);
      return commitment;
    });
    const fingerprint = numberOf(fromBase64url(key.fingerprint));
    demand(
      challengeOf([TAG, fingerprint, ...commitments]) === this.#challenge,
      "MALFORMED_KEY",
      "The proof that the key is well formed is not valid",
    );
    return new ProvenKey(key);
  }
}
