package org.latchkey.protocols.uaf;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.latchkey.protocols.FormatException;

/** The rules for the assertions of an authentication response, with or without a transaction. */
final class AuthenticationChecks extends AssertionChecks<AuthenticationAssertion> {
  private final List<Transaction> transaction;
  private final Function<KeyName, Optional<Registration>> registrations;
  private final Predicate<KeyName> isExpectedUsers;

  AuthenticationChecks(
      Metadata metadata,
      AuthenticationRequest request,
      ResponseMessage message,
      Function<KeyName, Optional<Registration>> registrations,
      Predicate<KeyName> isExpectedUsers) {
    super(AuthenticationAssertion.class, metadata, request.policy(), message);
    this.transaction = request.forms(message.header().version());
    this.registrations = registrations;
    this.isExpectedUsers = isExpectedUsers;
  }

  Verdict.OfAuthentication verdict() {
    return judge(
        set ->
            new Verdict.Authenticated(
                set.stream().map(Verified::registration).toList(), !transaction.isEmpty()),
        refused -> refused);
  }

  @Override
  Registration verify(Known<AuthenticationAssertion> known) throws CheckFailed {
    // Before the policy, which may name keys, so that a client learns why its key is no good.
    Registration stored = registered(known.signed().key());
    checkKeyIsExpectedUsers(stored);
    checkAlgorithmIsTheKeys(known, stored);
    checkPolicyAdmits(known);
    checkFinalChallengeHash(known);
    checkTransaction(known);
    checkSignature(known.assertion(), stored);
    checkCounterAdvanced(known, stored);
    return stored.withCounter(known.counter());
  }

  private Registration registered(KeyName key) throws CheckFailed {
    return registrations
        .apply(key)
        .orElseThrow(
            () -> new CheckFailed(Refusal.UNKNOWN_KEY, "The AAID and KeyID are not registered"));
  }

  private void checkKeyIsExpectedUsers(Registration stored) throws CheckFailed {
    CheckFailed.unless(
        isExpectedUsers.test(stored.key()),
        Refusal.ANOTHER_USERS_KEY,
        "The key is not one of the expected user's");
  }

  private static void checkAlgorithmIsTheKeys(
      Known<AuthenticationAssertion> known, Registration stored) throws CheckFailed {
    CheckFailed.unless(
        known.algorithm() == stored.algorithm(),
        Refusal.UNACCEPTABLE_ALGORITHM,
        "The key was registered with another algorithm");
  }

  // The standard checks only assertions that claim a confirmation, which would let a plain log-in
  // pass for one. Here the request decides.
  private void checkTransaction(Known<AuthenticationAssertion> known) throws CheckFailed {
    AuthenticationAssertion assertion = known.assertion();
    if (transaction.isEmpty()) {
      CheckFailed.unless(
          !assertion.confirmsTransaction(),
          Refusal.UNEXPECTED_TRANSACTION,
          "The request had no transaction");
      return;
    }
    CheckFailed.unless(
        assertion.confirmsTransaction() && known.model().hasDisplay(),
        Refusal.TRANSACTION_NOT_CONFIRMED,
        "The authenticator did not show the transaction, or has no display");
    CheckFailed.unless(
        transaction.stream()
            .anyMatch(form -> form.content().sha256().equals(assertion.transactionHash())),
        Refusal.TRANSACTION_NOT_CONFIRMED,
        "The signed hash is not that of the transaction");
  }

  private static void checkSignature(AuthenticationAssertion assertion, Registration stored)
      throws CheckFailed {
    try {
      CheckFailed.unless(
          VerificationKey.decode(stored.algorithm(), stored.keyEncoding(), stored.publicKey())
              .verifies(assertion.signed().bytes(), assertion.signature()),
          Refusal.BAD_SIGNATURE,
          "The signature is not the registered key's");
    } catch (FormatException e) {
      throw new CheckFailed(Refusal.UNACCEPTABLE_KEY, e);
    }
  }

  // Last, so that nobody but the key's holder can make it look copied.
  private static void checkCounterAdvanced(
      Known<AuthenticationAssertion> known, Registration stored) throws CheckFailed {
    if (known.model().hasTrustworthyCounter() && !known.signed().counterFollows(stored.counter())) {
      throw new CheckFailed(
          Refusal.COUNTER_WENT_BACKWARDS,
          "The counter is " + known.counter() + " after " + stored.counter());
    }
  }
}
