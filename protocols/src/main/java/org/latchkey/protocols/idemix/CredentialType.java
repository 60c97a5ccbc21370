package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A kind of credential, as its issuer publishes it. Under one id, the only change that its
 * attributes may undergo is that optional ones are appended.
 *
 * @param id up to 128 ASCII letters, digits and {@code _.:/-}
 * @param validityWeeks counted from the Thursday, in UTC, before issuance. It is the same for all
 *     holders, since every showing reveals it; and at least 2, so that a week always remains.
 */
public record CredentialType(String id, List<Attribute> attributes, int validityWeeks) {
  // The indices of what every credential holds.
  static final int SECRET = 0;
  static final int METADATA = 1;
  static final int FIRST_ATTRIBUTE = 2;

  static final int MAX_ATTRIBUTES = Limits.BASES - FIRST_ATTRIBUTE;

  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_.:/-]{1,128}");

  public CredentialType {
    attributes = List.copyOf(attributes);
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException(
          "A type's id has 1 to 128 ASCII letters, digits and _.:/-");
    }
    if (attributes.size() > MAX_ATTRIBUTES) {
      throw new IllegalArgumentException("A type has at most " + MAX_ATTRIBUTES + " attributes");
    }
    if (attributes.stream().map(Attribute::name).distinct().count() < attributes.size()) {
      throw new IllegalArgumentException("Two attributes of " + id + " have one name");
    }
    if (attributes.stream().filter(a -> a.kind() == Attribute.Kind.REVOCATION).count() > 1) {
      throw new IllegalArgumentException("A type has at most one revocation attribute");
    }
    if (validityWeeks < 2 || validityWeeks > 0xFFFF) {
      throw new IllegalArgumentException("A type is valid for 2 to 65535 weeks");
    }
  }

  public static CredentialType fromJson(String text) throws FormatException {
    return read(Wire.parseVersioned("credential type", text, Limits.DOCUMENT));
  }

  static CredentialType read(Json json) throws FormatException {
    String id = json.get("id").string();
    List<Attribute> attributes = Wire.list(json.get("attributes"), MAX_ATTRIBUTES, Attribute::read);
    int validityWeeks = json.get("validityWeeks").unsigned16();
    return Wire.checked(json, () -> new CredentialType(id, attributes, validityWeeks));
  }

  public String toJson() {
    return Wire.versioned().setAll(toNode()).toString();
  }

  ObjectNode toNode() {
    return Json.newObject()
        .put("id", id)
        .put("validityWeeks", validityWeeks)
        .set("attributes", Json.arrayOf(attributes, Attribute::toNode));
  }

  public boolean isRevocable() {
    return revocationIndex().isPresent();
  }

  Optional<Integer> revocationIndex() {
    return indicesOf(Attribute.Kind.REVOCATION).stream().findFirst();
  }

  Set<Integer> indicesOf(Attribute.Kind kind) {
    return IntStream.rangeClosed(FIRST_ATTRIBUTE, lastIndex())
        .filter(index -> at(index).kind() == kind)
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  int lastIndex() {
    return METADATA + attributes.size();
  }

  Attribute at(int index) {
    return attributes.get(index - FIRST_ATTRIBUTE);
  }

  int indexOf(String name) {
    return IntStream.rangeClosed(FIRST_ATTRIBUTE, lastIndex())
        .filter(index -> at(index).name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(id + " lacks an attribute that is named"));
  }

  Attribute named(String name) {
    return at(indexOf(name));
  }

  /** Whether a credential may end at that index, having been issued before the rest were added. */
  boolean mayEndAt(int index) {
    return IntStream.rangeClosed(index + 1, lastIndex()).allMatch(later -> at(later).optional());
  }

  /** Whether this is the older type, or that type with optional attributes appended. */
  boolean succeeds(CredentialType older) {
    return id.equals(older.id)
        && older.attributes.size() <= attributes.size()
        && attributes.subList(0, older.attributes.size()).equals(older.attributes)
        && mayEndAt(older.lastIndex());
  }

  /**
   * The numbers for all attributes, with 0 for each that the issuer does not state.
   *
   * @throws IllegalArgumentException if a value is missing, unknown or not of its kind
   */
  List<BigInteger> encode(Map<String, String> values) {
    values.keySet().forEach(this::indexOf);
    List<BigInteger> numbers = new ArrayList<>();
    for (Attribute attribute : attributes) {
      String value = values.get(attribute.name());
      if (value == null && attribute.isStated() && !attribute.optional()) {
        throw new IllegalArgumentException(attribute.name() + " has no value");
      }
      numbers.add(value == null ? ZERO : Encoding.encode(attribute, value));
    }
    return numbers;
  }

  /** The values at some indices by name, in the type's order. Absent ones are left out. */
  Map<String, String> decode(SortedMap<Integer, BigInteger> numbers) throws RefusedException {
    Map<String, String> values = new LinkedHashMap<>();
    for (Map.Entry<Integer, BigInteger> entry : numbers.tailMap(FIRST_ATTRIBUTE).entrySet()) {
      Attribute attribute = at(entry.getKey());
      Encoding.decode(attribute, entry.getValue())
          .ifPresent(value -> values.put(attribute.name(), value));
    }
    return Collections.unmodifiableMap(values);
  }
}
