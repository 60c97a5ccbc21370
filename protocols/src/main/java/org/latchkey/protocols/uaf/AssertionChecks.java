package org.latchkey.protocols.uaf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.latchkey.protocols.FormatException;

/**
 * The rules that every assertion must pass, and the standard's way to judge several: one that fails
 * is skipped, and the rest must fill a whole set of the policy.
 *
 * @param <A> the kind of assertion that the operation has
 */
abstract class AssertionChecks<A extends Assertion> {
  /** An assertion of a known model, in an algorithm that the model has. */
  record Known<A extends Assertion>(
      A assertion,
      AssertionEnvelope envelope,
      MetadataStatement model,
      SignatureAlgorithm algorithm) {
    SignedPart signed() {
      return assertion.signed();
    }

    Candidate candidate() {
      return new Candidate(
          model.aaid(),
          model.capabilities(),
          List.of(signed().keyId()),
          signed().authenticatorVersion());
    }

    /** Zero, which means "keeps none", for a model whose counter says nothing. */
    long counter() {
      return model.hasTrustworthyCounter() ? signed().counter() : 0;
    }
  }

  /** An assertion that passed every check, and what the server is to store for it. */
  record Verified<A extends Assertion>(Known<A> known, Registration registration) {}

  private final Class<A> kind;
  private final Metadata metadata;
  private final Policy policy;
  final ResponseMessage message;

  AssertionChecks(Class<A> kind, Metadata metadata, Policy policy, ResponseMessage message) {
    this.kind = kind;
    this.metadata = metadata;
    this.policy = policy;
    this.message = message;
  }

  /** The operation's own rules. */
  abstract Registration verify(Known<A> known) throws CheckFailed;

  /** The verdict on all assertions of the message. */
  final <V> V judge(Function<List<Verified<A>>, V> accept, Function<Verdict.Refused, V> refuse) {
    List<Verified<A>> verified = new ArrayList<>();
    List<Verdict.Refused> refusals = new ArrayList<>();
    for (AssertionEnvelope envelope : message.assertions()) {
      Optional<KeyName> key = Optional.empty();
      try {
        A assertion = parse(envelope);
        key = Optional.of(assertion.signed().key());
        checkKeyAnswersOnce(key.get(), verified);
        Known<A> known = identify(assertion, envelope);
        verified.add(new Verified<>(known, verify(known)));
      } catch (CheckFailed e) {
        Verdict.Refused refused = e.verdict(key);
        // The sign of a copied key must reach the caller, whatever else the message holds.
        if (refused.reason() == Refusal.COUNTER_WENT_BACKWARDS) {
          return refuse.apply(refused);
        }
        refusals.add(refused);
      }
    }
    List<Verified<A>> set = policy.firstSetFilledBy(verified, each -> each.known().candidate());
    if (!set.isEmpty()) {
      return accept.apply(set);
    }
    return refuse.apply(refusals.isEmpty() ? incompleteSet(verified.get(0)) : refusals.get(0));
  }

  private Verdict.Refused incompleteSet(Verified<A> first) {
    return new Verdict.Refused(
        Refusal.AGAINST_POLICY,
        "The policy asks for more authenticators together",
        Optional.of(first.registration().key()));
  }

  private A parse(AssertionEnvelope envelope) throws CheckFailed {
    CheckFailed.unless(
        envelope.scheme().equals(Assertion.SCHEME),
        Refusal.UNSUPPORTED_SCHEME,
        "assertionScheme is not " + Assertion.SCHEME);
    try {
      Defects defects = new Defects();
      Assertion assertion = Assertion.parse(envelope.assertion(), defects);
      defects.requireNone();
      CheckFailed.unless(
          kind.isInstance(assertion),
          Refusal.WRONG_OPERATION,
          "The assertion is of another operation");
      return kind.cast(assertion);
    } catch (FormatException e) {
      throw new CheckFailed(Refusal.MALFORMED, e);
    }
  }

  // Otherwise one authenticator could fill a set that asks for two.
  private void checkKeyAnswersOnce(KeyName key, List<Verified<A>> verified) throws CheckFailed {
    CheckFailed.unless(
        verified.stream().noneMatch(each -> each.registration().key().equals(key)),
        Refusal.AGAINST_POLICY,
        "One key answers twice");
  }

  private Known<A> identify(A assertion, AssertionEnvelope envelope) throws CheckFailed {
    Extension.checkUnderstood(envelope.extensions());
    Extension.checkUnderstood(assertion.signed().extensions());
    MetadataStatement model = trustedModel(assertion.signed().aaid());
    return new Known<>(assertion, envelope, model, modelsAlgorithm(assertion.signed(), model));
  }

  private MetadataStatement trustedModel(Aaid aaid) throws CheckFailed {
    MetadataStatement model =
        metadata
            .find(aaid)
            .orElseThrow(() -> new CheckFailed(Refusal.UNKNOWN_MODEL, "No metadata for " + aaid));
    CheckFailed.unless(
        !model.isRevoked(), Refusal.REVOKED_MODEL, "A status report disqualifies the model");
    return model;
  }

  private static SignatureAlgorithm modelsAlgorithm(SignedPart signed, MetadataStatement model)
      throws CheckFailed {
    return SignatureAlgorithm.fromCode(signed.algorithm())
        .filter(model.capabilities()::has)
        .orElseThrow(
            () ->
                new CheckFailed(
                    Refusal.UNACCEPTABLE_ALGORITHM,
                    "Algorithm " + signed.algorithm() + " is not supported, or not the model's"));
  }

  // By the policy that was sent and by the metadata: the client's copy and claims are unsigned.
  final void checkPolicyAdmits(Known<A> known) throws CheckFailed {
    CheckFailed.unless(
        policy.admits(known.candidate()),
        Refusal.AGAINST_POLICY,
        "The request's policy does not accept this authenticator");
  }

  // This alone ties the signature to the request; without it any old assertion would do.
  final void checkFinalChallengeHash(Known<A> known) throws CheckFailed {
    CheckFailed.unless(
        known.signed().finalChallengeHash().equals(message.finalChallenge().hash()),
        Refusal.WRONG_FINAL_CHALLENGE,
        "The signed hash is not that of fcParams");
  }
}
