package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a saved response holds, and whether its form, signatures and hashes are right. It judges
 * neither trust nor challenge nor facet, so it must never decide a log-in: {@link UafServer} does.
 *
 * <p>The text may be a response, its one object, a lone assertion object, or the envelope in which
 * a client sends a response.
 */
public final class Inspection {
  private final ObjectNode contents = Json.newObject();
  private final Set<String> problems = new LinkedHashSet<>();
  private final List<RegistrationAssertion> keys = new ArrayList<>();
  private final SavedResponse response;

  private Inspection(SavedResponse response) {
    this.response = response;
    response.message().ifPresent(message -> contents.setAll(Description.of(message)));
    response.defects().forEach(contents.putArray("formatErrors")::add);
    problems.addAll(response.defects());
  }

  /**
   * Inspects a registration response.
   *
   * @throws FormatException if it is something else, or too damaged to read
   */
  public static Inspection ofRegistration(String text) throws FormatException {
    Inspection inspection = new Inspection(SavedResponse.parse(text));
    for (Assertion assertion : inspection.response.assertions()) {
      if (!(assertion instanceof RegistrationAssertion registration)) {
        throw new FormatException("it is an authentication, not a registration");
      }
      inspection.inspect(registration);
    }
    return inspection;
  }

  /**
   * Inspects an authentication response by a key of this registration.
   *
   * @throws FormatException if it is something else, or too damaged to read
   */
  public Inspection ofAuthentication(String text) throws FormatException {
    if (keys.isEmpty()) {
      throw new IllegalStateException("Only a registration has keys");
    }
    Inspection inspection = new Inspection(SavedResponse.parse(text));
    for (Assertion assertion : inspection.response.assertions()) {
      if (!(assertion instanceof AuthenticationAssertion authentication)) {
        throw new FormatException("it is a registration, not an authentication");
      }
      RegistrationAssertion key =
          keys.stream().filter(each -> isSameKey(each, assertion)).findAny().orElse(keys.get(0));
      inspection.inspect(authentication, key);
    }
    return inspection;
  }

  /** The members and the outcome of each check. Its strings are the sender's own text. */
  public JsonNode contents() {
    return contents.deepCopy();
  }

  /** A sentence for each broken rule and failed check; empty if all is well. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  private void inspect(RegistrationAssertion assertion) {
    keys.add(assertion);
    ObjectNode entry = start(Description.of(assertion), assertion);
    check(
        entry,
        "publicKeyValid",
        "The public key is not valid",
        () -> {
          assertion.key(algorithmOf(assertion));
          return true;
        });
    check(
        entry,
        "signatureValid",
        "The attestation's signature is not valid",
        () -> assertion.isSignedByAttester(algorithmOf(assertion)));
  }

  private void inspect(AuthenticationAssertion assertion, RegistrationAssertion key) {
    SignedPart signed = assertion.signed();
    ObjectNode entry = start(Description.of(assertion), assertion);
    check(
        entry,
        "keyIDMatches",
        "The AAID and KeyID are not the registration's",
        () -> isSameKey(key, assertion));
    check(
        entry,
        "algorithmMatches",
        "The algorithm is not the registration's",
        () -> signed.algorithm() == key.signed().algorithm());
    check(
        entry,
        "counterAcceptable",
        "The counter has not risen since the registration",
        () -> signed.counterFollows(key.signed().counter()));
    check(
        entry,
        "signatureValid",
        "The signature is not that of the registered key",
        () -> key.key(algorithmOf(key)).verifies(signed.bytes(), assertion.signature()));
  }

  private ObjectNode start(ObjectNode entry, Assertion assertion) {
    contents.withArrayProperty("assertions").add(entry);
    // Stays null for a lone assertion, which comes without the fcParams that it hashed.
    entry.putNull("finalChallengeHashMatches");
    response
        .message()
        .map(message -> message.finalChallenge().hash())
        .ifPresent(
            hash ->
                check(
                    entry,
                    "finalChallengeHashMatches",
                    "The signed hash is not that of fcParams",
                    () -> hash.equals(assertion.signed().finalChallengeHash())));
    return entry;
  }

  private interface Check {
    boolean holds() throws FormatException;
  }

  private void check(ObjectNode entry, String name, String failure, Check check) {
    try {
      boolean holds = check.holds();
      entry.put(name, holds);
      if (!holds) {
        problems.add(failure);
      }
    } catch (FormatException e) {
      entry.put(name, false);
      problems.add(e.problem());
    }
  }

  private static boolean isSameKey(Assertion one, Assertion other) {
    return one.signed().aaid().equals(other.signed().aaid())
        && one.signed().keyId().equals(other.signed().keyId());
  }

  private static SignatureAlgorithm algorithmOf(Assertion assertion) throws FormatException {
    int code = assertion.signed().algorithm();
    return SignatureAlgorithm.fromCode(code)
        .orElseThrow(() -> new FormatException("Algorithm " + code + " is not supported"));
  }
}
