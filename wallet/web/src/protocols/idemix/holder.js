import { Domain } from "./domain.js";
import { ProvenKey } from "./key-proof.js";
import { idOf, numberOf } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { PendingIssuance } from "./pending-issuance.js";
import { UNWATCHED } from "./progress.js";
import { proveAll } from "./proof-list.js";
import { randomBits } from "./randomness.js";
import { demand } from "./refusal.js";
import { Selector } from "./selector.js";
import { Transcript } from "./transcript.js";

/** @import { Credential } from "./credential.js" */

const SECRET_LENGTH = 32;

/** The number that ties a holder's credentials together, and from which its pseudonyms follow. */
export class HolderSecret {
  #value;

  /** @param {Uint8Array} random */
  constructor(random) {
    this.#value = BigInt.asUintN(Parameters.SECRET, numberOf(random));
    if (random.length !== SECRET_LENGTH || this.#value === 0n) {
      throw new RangeError(`A secret is made from ${SECRET_LENGTH} random bytes`);
    }
  }

  /** @param {Uint8Array} random 32 bytes that serve no other purpose; the first bit is not used */
  static from(random) {
    return new HolderSecret(random);
  }

  get value() {
    return this.#value;
  }
}

/** The wallet's side: receives credentials, and shows them. It keeps no state between calls. */
export class Holder {
  #secret;

  /** @param {HolderSecret} secret */
  constructor(secret) {
    this.#secret = secret.value;
  }

  /**
   * The pin by which an issuer knows this secret.
   *
   * @param {string} issuer
   */
  pinAt(issuer) {
    return idOf(Domain.ofIssuer(issuer).scope.pseudonymOf(this.#secret));
  }

  /**
   * Answers an offer. The key and the type must be those that the issuer publishes to everyone: one
   * made for this holder alone would mark its showings.
   *
   * @param {string} issuer the URL that the wallet itself fetched the offer from
   * @param {ProvenKey} proven
   * @param {import("./credential-type.js").CredentialType} publishedType
   * @param {import("./offer.js").Offer} offer
   * @param {Date} now
   * @throws {import("./refusal.js").RefusedError} `NOT_AS_PUBLISHED` or `KEY_EXPIRED`
   */
  startIssuance(issuer, proven, publishedType, offer, now, progress = UNWATCHED) {
    demand(proven instanceof ProvenKey, "MALFORMED_KEY", "The key's proof has not been checked");
    const { key } = proven;
    demand(
      offer.isFor(key),
      "NOT_AS_PUBLISHED",
      "The offer's key is not the published one, or does not support the type",
    );
    demand(
      offer.type.equals(publishedType),
      "NOT_AS_PUBLISHED",
      "The offer's type is not the published one",
    );
    demand(
      offer.metadata.isWhatEveryoneGets(publishedType, key, now),
      "NOT_AS_PUBLISHED",
      "The offer's metadata is not that of this week, type and key; is the clock right?",
    );
    offer.metadata.checkValid(key, now);
    return new PendingIssuance(this.#secret, issuer, key, offer, progress);
  }

  /**
   * Checks the issuer's answer: the signature on exactly what was offered, the proof that it is
   * well formed, and the witness.
   *
   * @param {PendingIssuance} pending
   * @param {import("./blind-signature.js").BlindSignature} signature
   */
  finishIssuance(pending, signature, progress = UNWATCHED) {
    return pending.finish(this.#secret, signature, progress);
  }

  /**
   * Picks, for each requirement, the first alternative that a credential meets. A witness that is
   * out of step with the request's accumulator ends the search, even for an optional requirement.
   *
   * @param {import("./proof-request.js").ProofRequest} request
   * @param {readonly Credential[]} credentials
   * @param {Date} now
   */
  startShowing(request, credentials, now, progress = UNWATCHED) {
    const selection = new Selector(this, request, credentials, now, progress).select();
    progress(1);
    return selection;
  }

  /**
   * Makes the proofs, with fresh randomness, once the user has approved the selection.
   *
   * @param {import("./selection.js").Ready} selection
   * @param {import("./domain.js").Audience} audience
   */
  finishShowing(selection, audience, progress = UNWATCHED) {
    const { request, parts } = selection;
    const domain = Domain.of(audience);
    const proofs = proveAll(
      this.#secret,
      parts.map(({ prover }) => prover),
      request.wantsPseudonym ? domain.scope : undefined,
      { transcript: new Transcript(domain.context, request.nonce), random: randomBits, progress },
    );
    return { toJson: () => JSON.stringify({ choices: selection.choices(), ...proofs }) };
  }
}
