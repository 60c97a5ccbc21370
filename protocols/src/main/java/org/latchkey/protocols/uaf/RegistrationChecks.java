package org.latchkey.protocols.uaf;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.latchkey.protocols.FormatException;

/** The rules for the assertions of a registration response. */
final class RegistrationChecks extends AssertionChecks<RegistrationAssertion> {
  /** The standard refuses an "exceedingly high" count of registrations, and gives no figure. */
  private static final long MAX_REGISTRATIONS = Integer.MAX_VALUE;

  private final Predicate<KeyName> isTaken;
  private final Instant now;

  RegistrationChecks(
      Metadata metadata,
      RegistrationRequest request,
      ResponseMessage message,
      Predicate<KeyName> isTaken,
      Instant now) {
    super(RegistrationAssertion.class, metadata, request.policy(), message);
    this.isTaken = isTaken;
    this.now = now;
  }

  Verdict.OfRegistration verdict() {
    return judge(RegistrationChecks::registered, refused -> refused);
  }

  @Override
  Registration verify(Known<RegistrationAssertion> known) throws CheckFailed {
    RegistrationAssertion assertion = known.assertion();
    checkPolicyAdmits(known);
    checkFinalChallengeHash(known);
    KeyEncoding encoding = encodingOfValidKey(known);
    checkRegistrationCounter(assertion);
    Protection protection =
        Attestation.verify(assertion, known.algorithm(), known.model(), extensions(known), now);
    checkKeyIsNew(known.signed().key());
    return new Registration(
        known.signed().key(),
        known.algorithm(),
        encoding,
        assertion.publicKey(),
        known.counter(),
        known.signed().authenticatorVersion(),
        AttestationType.fromCode(assertion.attestationType()).orElseThrow(),
        protection);
  }

  private static KeyEncoding encodingOfValidKey(Known<RegistrationAssertion> known)
      throws CheckFailed {
    try {
      known.assertion().key(known.algorithm());
      return known.assertion().encoding();
    } catch (FormatException e) {
      throw new CheckFailed(Refusal.UNACCEPTABLE_KEY, e);
    }
  }

  private static void checkRegistrationCounter(RegistrationAssertion assertion) throws CheckFailed {
    CheckFailed.unless(
        assertion.registrationCounter() <= MAX_REGISTRATIONS,
        Refusal.MALFORMED,
        "The registration counter is implausibly high");
  }

  // Across all users: an authenticator chooses its KeyID, and could choose someone else's.
  private void checkKeyIsNew(KeyName key) throws CheckFailed {
    CheckFailed.unless(
        !isTaken.test(key), Refusal.DUPLICATE_KEY, "The AAID and KeyID are already registered");
  }

  private List<Extension> extensions(Known<RegistrationAssertion> known) {
    return Stream.concat(
            known.envelope().extensions().stream(), message.header().extensions().stream())
        .toList();
  }

  private static Verdict.OfRegistration registered(List<Verified<RegistrationAssertion>> set) {
    Map<KeyName, List<PngCharacteristics>> displays = new HashMap<>();
    for (Verified<RegistrationAssertion> each : set) {
      List<PngCharacteristics> reported = each.known().envelope().displays();
      List<PngCharacteristics> images =
          reported.isEmpty() ? each.known().model().displays() : reported;
      if (!images.isEmpty()) {
        displays.put(each.registration().key(), images);
      }
    }
    return new Verdict.Registered(set.stream().map(Verified::registration).toList(), displays);
  }
}
