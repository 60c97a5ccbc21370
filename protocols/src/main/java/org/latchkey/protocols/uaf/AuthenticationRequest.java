package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Asks for a signature, and with a transaction for the user's confirmation of it.
 *
 * @param challenge 8 to 64 random bytes
 * @param transaction the forms of one content, in every version of the header; empty for a plain
 *     authentication
 */
public record AuthenticationRequest(
    Header header, Bytes challenge, Policy policy, Map<Version, List<Transaction>> transaction)
    implements UafRequest {

  public AuthenticationRequest {
    Limits.requireChallenge(challenge);
    transaction =
        transaction.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey, entry -> List.copyOf(entry.getValue())));
    // The client picks the version, so it must not be able to pick one without the transaction.
    if (!transaction.isEmpty()
        && (!transaction.keySet().equals(header.versions())
            || transaction.containsValue(List.of()))) {
      throw new IllegalArgumentException("A transaction needs a form in every version");
    }
  }

  static AuthenticationRequest read(Header header, Json json) throws FormatException {
    Optional<List<Transaction>> forms =
        json.optional("transaction", list -> list.nonEmptyList(Transaction::read));
    return new AuthenticationRequest(
        header,
        Limits.readChallenge(json),
        Policy.read(json.get("policy")),
        forms.map(list -> Map.of(header.version(), list)).orElse(Map.of()));
  }

  /** This request with a text to confirm, of any length: see {@link Transaction#ofText}. */
  public AuthenticationRequest withText(String text) {
    return withForm(version -> Transaction.ofText(text, version));
  }

  /** This request with one more form of its transaction: an image for one kind of display. */
  public AuthenticationRequest withImage(Bytes png, PngCharacteristics display) {
    return withForm(version -> Transaction.ofImage(png, display));
  }

  private AuthenticationRequest withForm(Function<Version, Transaction> form) {
    Map<Version, List<Transaction>> extended = new EnumMap<>(Version.class);
    for (Version version : header.versions()) {
      extended.put(
          version, Stream.concat(forms(version).stream(), Stream.of(form.apply(version))).toList());
    }
    return new AuthenticationRequest(header, challenge, policy, extended);
  }

  /** The transaction's forms in one version; empty for a plain authentication. */
  public List<Transaction> forms(Version version) {
    return transaction.getOrDefault(version, List.of());
  }

  /** Whether what {@link UafClient#authenticate} would sign is bound to this text. */
  public boolean isBoundTo(String text) {
    return !text.isEmpty()
        && textForm().equals(Optional.of(Transaction.ofText(text, header.version())));
  }

  Optional<Transaction> textForm() {
    return forms(header.version()).stream()
        .filter(form -> form.contentType().equals(Transaction.TEXT))
        .findFirst();
  }

  @Override
  public String toJson() {
    ObjectNode policyJson = policy.toJson();
    return Json.arrayOf(
            Version.newestFirst(header.versions()), version -> toJson(version, policyJson))
        .toString();
  }

  private ObjectNode toJson(Version version, ObjectNode policyJson) {
    ObjectNode message =
        header
            .startMessage(Operation.AUTHENTICATION, version)
            .put("challenge", challenge.toBase64Url());
    if (!transaction.isEmpty()) {
      message.set("transaction", Json.arrayOf(forms(version), Transaction::toJson));
    }
    return message.set("policy", policyJson);
  }
}
