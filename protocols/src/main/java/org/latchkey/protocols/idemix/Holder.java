package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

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
      String issuer,
      IssuerPublicKey publishedKey,
      CredentialType publishedType,
      Offer offer,
      Instant now)
      throws RefusedException {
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

  /** Picks, for each requirement, the first alternative that a credential meets. */
  public Selection startShowing(ProofRequest request, List<Credential> credentials, Instant now) {
    List<Selection.Part> parts = new ArrayList<>();
    for (int position = 0; position < request.requirements().size(); position++) {
      List<Selection.Unmet> misses = new ArrayList<>();
      Optional<Selection.Part> part = meet(request, position, credentials, now, misses::add);
      Requirement requirement = request.requirements().get(position);
      if (part.isEmpty() && !requirement.optional()) {
        return nearest(requirement, misses);
      }
      part.ifPresent(parts::add);
    }
    return new Selection.Ready(request, parts);
  }

  private Optional<Selection.Part> meet(
      ProofRequest request,
      int position,
      List<Credential> credentials,
      Instant now,
      Consumer<Selection.Unmet> misses) {
    Requirement requirement = request.requirements().get(position);
    for (int choice = 0; choice < requirement.alternatives().size(); choice++) {
      Query query = requirement.alternatives().get(choice);
      for (Credential credential : credentials) {
        // Comparing the attributes too keeps a verifier from asking for one under another's name.
        if (!credential.issuer().equals(query.issuer())
            || !query.type().succeeds(credential.type())) {
          continue;
        }
        try {
          Optional<Accumulator> target = request.sourceFor(query, credential.key()).accumulator();
          Credential current = target.isPresent() ? credential.updatedTo(target.get()) : credential;
          checkUsable(current, query, now);
          return Optional.of(
              new Selection.Part(position, choice, query, current, current.prover(query, target)));
        } catch (RefusedException e) {
          misses.accept(new Selection.Unmet(requirement, e.reason(), Optional.of(credential)));
        }
      }
    }
    return Optional.empty();
  }

  private void checkUsable(Credential credential, Query query, Instant now)
      throws RefusedException {
    require(
        credential.pin().equals(pinAt(credential.issuer())),
        Refusal.WRONG_SECRET,
        "The credential was issued to another secret");
    credential.metadata().checkValid(credential.key(), now);
    query.check(credential.values());
  }

  /** Prefers the miss that the wallet can mend by itself. */
  private static Selection.Unmet nearest(Requirement requirement, List<Selection.Unmet> misses) {
    return misses.stream()
        .min(Comparator.comparing(miss -> miss.reason() != Refusal.MISSING_UPDATES))
        .orElse(new Selection.Unmet(requirement, Refusal.MISSING_CREDENTIAL, Optional.empty()));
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
