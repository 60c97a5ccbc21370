package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * One entry of a policy: an authenticator matches if it meets every member. An empty list is an
 * absent member. Members may be combined freely, as the standard's own examples do.
 */
record MatchCriteria(
    List<Aaid> aaids,
    List<String> vendorIds,
    List<Bytes> keyIds,
    List<Long> algorithms,
    List<String> assertionSchemes,
    List<Long> attestationTypes,
    Map<Threshold, Long> thresholds,
    List<Extension> extensions) {

  /** The members that are one number. */
  enum Threshold {
    USER_VERIFICATION("userVerification"),
    KEY_PROTECTION("keyProtection"),
    MATCHER_PROTECTION("matcherProtection"),
    ATTACHMENT_HINT("attachmentHint"),
    TC_DISPLAY("tcDisplay"),
    AUTHENTICATOR_VERSION("authenticatorVersion");

    private final String member;

    Threshold(String member) {
      this.member = member;
    }

    private boolean isMet(long wanted, Candidate candidate) {
      Capabilities model = candidate.capabilities();
      return switch (this) {
        case USER_VERIFICATION -> model.userVerification().matches(wanted);
        case KEY_PROTECTION -> (wanted & model.keyProtection()) != 0;
        case MATCHER_PROTECTION -> (wanted & model.matcherProtection()) != 0;
        case ATTACHMENT_HINT -> (wanted & model.attachmentHint()) != 0;
        case TC_DISPLAY -> (wanted & model.tcDisplay()) != 0;
        case AUTHENTICATOR_VERSION -> wanted <= candidate.authenticatorVersion();
      };
    }
  }

  static MatchCriteria of(List<Aaid> aaids, List<Bytes> keyIds) {
    return new MatchCriteria(
        aaids, List.of(), keyIds, List.of(), List.of(), List.of(), Map.of(), List.of());
  }

  static MatchCriteria read(Json json) throws FormatException {
    Map<Threshold, Long> thresholds = new EnumMap<>(Threshold.class);
    for (Threshold threshold : Threshold.values()) {
      json.optional(threshold.member, Json::unsigned32)
          .ifPresent(value -> thresholds.put(threshold, value));
    }
    return new MatchCriteria(
        readList(json, "aaid", Aaid::read),
        readList(json, "vendorID", id -> id.string(4, 4).toUpperCase(Locale.ROOT)),
        readList(json, "keyIDs", id -> id.base64Url(1, KeyName.MAX_KEY_ID)),
        readList(json, "authenticationAlgorithms", Json::unsigned32),
        readList(json, "assertionSchemes", Json::string),
        readList(json, "attestationTypes", Json::unsigned32),
        thresholds,
        json.optionalList("exts", Extension::read));
  }

  // An empty list could mean "any" as well as "none", so it is refused.
  private static <T> List<T> readList(Json json, String member, Json.Reader<T> reader)
      throws FormatException {
    return json.optional(member, list -> list.nonEmptyList(reader)).orElse(List.of());
  }

  boolean matches(Candidate candidate) {
    return overlaps(aaids, List.of(candidate.aaid()))
        && overlaps(vendorIds, List.of(candidate.aaid().vendor()))
        && overlaps(keyIds, candidate.keyIds())
        && overlaps(algorithms, candidate.capabilities().algorithms())
        && overlaps(assertionSchemes, List.of(Assertion.SCHEME))
        && overlaps(attestationTypes, candidate.capabilities().attestationTypes())
        && thresholds.entrySet().stream()
            .allMatch(wanted -> wanted.getKey().isMet(wanted.getValue(), candidate))
        && extensions.stream().noneMatch(Extension::failIfUnknown);
  }

  private static <T> boolean overlaps(List<T> wanted, Collection<T> actual) {
    return wanted.isEmpty() || !Collections.disjoint(wanted, actual);
  }

  ObjectNode toJson() {
    ObjectNode json = Json.newObject();
    putList(json, "aaid", aaids, aaid -> json.textNode(aaid.value()));
    putList(json, "vendorID", vendorIds, json::textNode);
    putList(json, "keyIDs", keyIds, id -> json.textNode(id.toBase64Url()));
    putList(json, "authenticationAlgorithms", algorithms, json::numberNode);
    putList(json, "assertionSchemes", assertionSchemes, json::textNode);
    putList(json, "attestationTypes", attestationTypes, json::numberNode);
    thresholds.forEach((threshold, value) -> json.put(threshold.member, value));
    putList(json, "exts", extensions, Extension::toJson);
    return json;
  }

  private static <T> void putList(
      ObjectNode json, String member, List<T> values, Function<T, JsonNode> writer) {
    if (!values.isEmpty()) {
      json.set(member, Json.arrayOf(values, writer));
    }
  }
}
