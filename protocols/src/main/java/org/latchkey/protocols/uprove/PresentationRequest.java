package org.latchkey.protocols.uprove;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a verifier asks for. It accepts a proof of exactly this.
 *
 * @param type the {@linkplain Schema#type type} of the token
 * @param disclose the names of the attributes to reveal
 * @param pseudonym whether to give the holder's pseudonym for this audience
 * @param nonce 16 to 64 unpredictable bytes, which the verifier accepts once
 */
public record PresentationRequest(
    String type, Set<String> disclose, boolean pseudonym, Audience audience, Bytes nonce) {

  /** Throws {@link IllegalArgumentException} past any limit. */
  public PresentationRequest {
    Limits.requireName("A type", type, Schema.MAX_NAME_LENGTH);
    disclose = Set.copyOf(disclose);
    disclose.forEach(
        name -> Limits.requireName("An attribute's name", name, Schema.MAX_NAME_LENGTH));
    if (disclose.size() > Limits.ATTRIBUTES) {
      throw new IllegalArgumentException("A request discloses at most 50 attributes");
    }
    Limits.requireNonce(nonce);
  }

  boolean suits(IssuerParameters key) {
    return key.schema()
        .filter(schema -> schema.type().equals(type) && schema.attributes().containsAll(disclose))
        .isPresent();
  }

  /** The request in the terms of a key that it {@linkplain #suits suits}. */
  Statement statement(IssuerParameters key) {
    List<String> names = key.attributeNames();
    return Statement.of(
        disclose.stream().map(name -> names.indexOf(name) + 1).sorted().toList(),
        pseudonym ? Optional.of(audience.scope()) : Optional.empty(),
        audience.message(nonce));
  }

  /** The form to store and to send. It leaves the audience out, so that no wallet can adopt it. */
  public String toJson() {
    return Wire.newStored()
        .put("type", type)
        .put("pseudonym", pseudonym)
        .put("nonce", nonce.toBase64Url())
        .set("disclose", Wire.array(new TreeSet<>(disclose), name -> name))
        .toString();
  }

  public static PresentationRequest fromJson(String text, Audience audience)
      throws FormatException {
    Json json = Wire.parseStored("request", text);
    try {
      return new PresentationRequest(
          json.get("type").string(),
          Set.copyOf(Wire.list(json.get("disclose"), 0, Limits.ATTRIBUTES, Json::string)),
          json.get("pseudonym").bool(),
          audience,
          Wire.bytes(json.get("nonce"), Limits.MIN_NONCE_BYTES, Limits.MAX_NONCE_BYTES));
    } catch (IllegalArgumentException e) {
      throw json.error("is not usable. " + e.getMessage());
    }
  }
}
