package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import java.time.Instant;
import java.util.List;

/** The wallet's side: receives credentials, and shows them. It keeps no state between calls. */
public final class Holder {
  private final HolderSecret secret;

  public Holder(HolderSecret secret) {
    this.secret = secret;
  }

  /** The pin by which an issuer knows this secret. */
  public Pseudonym pinAt(String issuer) {
    return Domain.ofIssuer(issuer).pseudonymOf(secret);
  }

  /**
   * Answers an offer. The key and the type must be those that the issuer publishes to everyone: one
   * made for this holder alone would mark its showings.
   *
   * @param issuer the URL that the wallet itself fetched the offer from
   * @throws RefusedException {@link Refusal#NOT_AS_PUBLISHED} or {@link Refusal#KEY_EXPIRED}
   */
  public PendingIssuance startIssuance(
      String issuer, ProvenKey proven, CredentialType publishedType, Offer offer, Instant now)
      throws RefusedException {
    IssuerPublicKey publishedKey = proven.key();
    require(
        offer.isFor(publishedKey),
        Refusal.NOT_AS_PUBLISHED,
        "The offer's key is not the published one, or does not support the type");
    require(
        offer.type().equals(publishedType),
        Refusal.NOT_AS_PUBLISHED,
        "The offer's type is not the published one");
    require(
        offer.metadata().isWhatEveryoneGets(publishedType, publishedKey, now),
        Refusal.NOT_AS_PUBLISHED,
        "The offer's metadata is not that of this week, type and key; is the clock right?");
    offer.metadata().checkValid(publishedKey, now);
    return PendingIssuance.commit(secret, issuer, publishedKey, offer);
  }

  /**
   * Checks the issuer's answer: the signature on exactly what was offered, the proof that it is
   * well formed, and the witness.
   */
  public Credential finishIssuance(PendingIssuance pending, BlindSignature signature)
      throws RefusedException {
    return pending.finish(secret, signature);
  }

  /**
   * Picks, for each requirement, the first alternative that a credential meets. A witness that is
   * out of step with the request's accumulator ends the search, even for an optional requirement.
   */
  public Selection startShowing(ProofRequest request, List<Credential> credentials, Instant now) {
    return new Selector(this, request, credentials, now).select();
  }

  /** Makes the proofs, with fresh randomness, once the user has approved the selection. */
  public Presentation finishShowing(Selection.Ready selection, Audience audience) {
    Domain domain = Domain.of(audience);
    ProofList proofs =
        ProofList.prove(
            secret,
            selection.parts().stream().map(Selection.Part::prover).toList(),
            new Transcript(domain.context(), selection.request().nonce()),
            selection.request().scope(domain),
            Randomness.SECURE);
    return new Presentation(selection.choices(), proofs);
  }
}
