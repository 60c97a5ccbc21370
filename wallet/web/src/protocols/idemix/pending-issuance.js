import { commitmentProver } from "./commitment-proof.js";
import { Credential } from "./credential.js";
import { METADATA } from "./credential-type.js";
import { Domain } from "./domain.js";
import { idOf } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { proveAll } from "./proof-list.js";
import { randomBits } from "./randomness.js";
import { demand } from "./refusal.js";
import { Transcript } from "./transcript.js";
import { writeNumber } from "./wire.js";

/** @import { Progress } from "./progress.js" */

/** What a holder keeps between its commitment and the issuer's answer. It stays in memory. */
export class PendingIssuance {
  #issuer;
  #key;
  #offer;
  #blinding;
  #shares;
  #nonce = randomBits(Parameters.NONCE);

  /**
   * Commits to the secret.
   *
   * @param {bigint} secret
   * @param {string} issuer
   * @param {import("./issuer-public-key.js").IssuerPublicKey} key
   * @param {import("./offer.js").Offer} offer
   * @param {Progress} progress
   */
  constructor(secret, issuer, key, offer, progress) {
    this.#issuer = issuer;
    this.#key = key;
    this.#offer = offer;
    this.#blinding = randomBits(key.sizes.blinding);
    // Short enough for their sums with the issuer's to fit.
    this.#shares = new Map(
      offer.type.indicesOf("random").map((index) => [index, randomBits(key.sizes.attribute - 1)]),
    );
    const domain = Domain.ofIssuer(issuer);
    const { proofs, pseudonym } = proveAll(
      secret,
      [commitmentProver(key, this.#blinding, this.#shares)],
      domain.scope,
      { transcript: new Transcript(domain.context, offer.nonce), random: randomBits, progress },
    );
    const message = { n_2: writeNumber(this.#nonce), combinedProofs: proofs, pseudonym };
    /** What to send to the issuer. */
    this.commitment = { toJson: () => JSON.stringify(message) };
  }

  /**
   * @param {bigint} secret
   * @param {import("./blind-signature.js").BlindSignature} answer
   * @param {Progress} progress
   */
  finish(secret, answer, progress) {
    const [issuer, key, { type }] = [this.#issuer, this.#key, this.#offer];
    const { witness } = answer;
    const { revocationIndex } = type;
    demand(
      (witness !== undefined) === type.isRevocable,
      "BAD_SIGNATURE",
      "A witness must come with a revocable credential, and with no other",
    );
    const attributes = [secret, ...this.#offer.attributes];
    answer.addShares(this.#shares, key).forEach((sum, index) => (attributes[index] = sum));
    if (witness && revocationIndex) {
      witness.check(key);
      attributes[revocationIndex] = witness.prime;
      progress(0.25);
    }
    const domain = Domain.ofIssuer(issuer);
    const signature = answer.unblind(key, this.#blinding, attributes, domain.context, this.#nonce);
    const pin = idOf(domain.scope.pseudonymOf(secret));
    progress(1);
    const signed = attributes.slice(METADATA);
    return new Credential({ issuer, key, type, pin, signature, attributes: signed, witness });
  }
}
