package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a verifier asks of one credential. Begin with {@link #of}, which by itself asks only that
 * the holder has a valid one.
 *
 * @param issuer the issuer's URL
 * @param disclosed the attributes that the verifier learns
 * @param allowed for some of those, the values that it accepts
 * @param bounds proved without showing the value, unless that is disclosed anyway
 */
public record Query(
    String issuer,
    CredentialType type,
    Set<String> disclosed,
    Map<String, Set<String>> allowed,
    List<Bound> bounds) {

  /** Which side of a bound a value is on. The bound itself is on both. */
  public enum Relation {
    AT_LEAST,
    AT_MOST
  }

  /** A limit on a number or a date. */
  public record Bound(String attribute, Relation relation, String value) {
    int sign() {
      return relation == Relation.AT_LEAST ? 1 : -1;
    }
  }

  public Query {
    Domain.requireUrl(issuer);
    disclosed = Set.copyOf(disclosed);
    allowed =
        allowed.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(Map.Entry::getKey, e -> Set.copyOf(e.getValue())));
    bounds = List.copyOf(bounds);
    if (disclosed.stream().anyMatch(name -> type.named(name).kind() == Attribute.Kind.REVOCATION)) {
      throw new IllegalArgumentException("The revocation attribute is never disclosed");
    }
    if (!disclosed.containsAll(allowed.keySet()) || allowed.containsValue(Set.of())) {
      throw new IllegalArgumentException("A list of values is not empty, and needs a disclosure");
    }
    allowed.forEach((name, values) -> values.forEach(v -> Encoding.encode(type.named(name), v)));
    if (bounds.size() > Limits.RANGES) {
      throw new IllegalArgumentException("A query has at most " + Limits.RANGES + " bounds");
    }
    for (Bound bound : bounds) {
      if (!type.named(bound.attribute()).isOrdered()) {
        throw new IllegalArgumentException(bound.attribute() + " is neither a number nor a date");
      }
      Encoding.encode(type.named(bound.attribute()), bound.value());
    }
  }

  public static Query of(String issuer, CredentialType type) {
    return new Query(issuer, type, Set.of(), Map.of(), List.of());
  }

  public Query disclose(String attribute) {
    Set<String> more = new HashSet<>(disclosed);
    more.add(attribute);
    return new Query(issuer, type, more, allowed, bounds);
  }

  /** Discloses the attribute, which must have that value. */
  public Query equalTo(String attribute, String value) {
    return oneOf(attribute, Set.of(value));
  }

  /** Discloses the attribute, which must have one of those values: the verifier learns which. */
  public Query oneOf(String attribute, Collection<String> values) {
    Set<String> narrowed = new HashSet<>(values);
    narrowed.retainAll(allowed.getOrDefault(attribute, narrowed));
    Map<String, Set<String>> more = new HashMap<>(allowed);
    more.put(attribute, narrowed);
    return new Query(issuer, type, disclose(attribute).disclosed, more, bounds);
  }

  public Query atLeast(String attribute, String value) {
    return with(new Bound(attribute, Relation.AT_LEAST, value));
  }

  public Query atMost(String attribute, String value) {
    return with(new Bound(attribute, Relation.AT_MOST, value));
  }

  /** In a common year, someone born on 29 February turns a year older on 1 March. */
  public Query ageAtLeast(String birthdate, int years, LocalDate today) {
    return atMost(birthdate, today.minusYears(years).toString());
  }

  /** True until the day before the next birthday. */
  public Query ageAtMost(String birthdate, int years, LocalDate today) {
    return atLeast(birthdate, today.minusYears(years + 1L).plusDays(1).toString());
  }

  private Query with(Bound bound) {
    List<Bound> more = Stream.concat(bounds.stream(), Stream.of(bound)).distinct().toList();
    return new Query(issuer, type, disclosed, allowed, more);
  }

  /** The indices that a credential discloses, if that is its last one. */
  Set<Integer> disclosedIndices(int lastIndex) {
    return Stream.concat(Stream.of(CredentialType.METADATA), disclosed.stream().map(type::indexOf))
        .filter(index -> index <= lastIndex)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The bounds that need a proof, in the order of the wire. */
  List<Statement.Range> ranges() {
    return bounds.stream()
        .filter(bound -> !disclosed.contains(bound.attribute()))
        .map(
            bound ->
                new Statement.Range(
                    type.indexOf(bound.attribute()), bound.sign(), encode(bound, bound.value())))
        .sorted(Comparator.comparingInt(Statement.Range::index))
        .toList();
  }

  /** Checks known values. A bound on a value that is not among them is left to its proof. */
  void check(Map<String, String> values) throws RefusedException {
    for (Map.Entry<String, Set<String>> rule : allowed.entrySet()) {
      String value = values.get(rule.getKey());
      require(
          value != null && rule.getValue().contains(value),
          Refusal.STATEMENT_FALSE,
          rule.getKey() + " has none of the values that were asked");
    }
    for (Bound bound : bounds) {
      String value = values.get(bound.attribute());
      require(
          value == null
              || encode(bound, value).compareTo(encode(bound, bound.value())) * bound.sign() >= 0,
          Refusal.STATEMENT_FALSE,
          bound.attribute() + " is outside the bound that was asked");
    }
  }

  private BigInteger encode(Bound bound, String value) {
    return Encoding.encode(type.named(bound.attribute()), value);
  }

  static Query read(Json json) throws FormatException {
    String issuer = json.get("issuer").string();
    CredentialType type = CredentialType.read(json.get("type"));
    Set<String> disclosed = Set.copyOf(json.get("disclose").list(Json::string));
    Json oneOf = json.get("oneOf");
    if (!disclosed.containsAll(oneOf.names())) {
      throw oneOf.error("names an attribute that is not disclosed");
    }
    Map<String, Set<String>> allowed = new HashMap<>();
    for (Attribute attribute : type.attributes()) {
      oneOf
          .optional(attribute.name(), values -> values.list(Json::string))
          .ifPresent(values -> allowed.put(attribute.name(), Set.copyOf(values)));
    }
    List<Bound> bounds = Wire.list(json.get("bounds"), Limits.RANGES, Query::readBound);
    return Wire.checked(json, () -> new Query(issuer, type, disclosed, allowed, bounds));
  }

  private static Bound readBound(Json json) throws FormatException {
    if (json.has("atLeast") == json.has("atMost")) {
      throw json.error("must have either atLeast or atMost");
    }
    String attribute = json.get("attribute").string();
    return json.has("atLeast")
        ? new Bound(attribute, Relation.AT_LEAST, json.get("atLeast").string())
        : new Bound(attribute, Relation.AT_MOST, json.get("atMost").string());
  }

  ObjectNode toNode() {
    ObjectNode json = Json.newObject().put("issuer", issuer).set("type", type.toNode());
    json.set("disclose", sorted(disclosed));
    ObjectNode oneOf = json.putObject("oneOf");
    new TreeMap<>(allowed).forEach((name, values) -> oneOf.set(name, sorted(values)));
    ArrayNode limits = json.putArray("bounds");
    for (Bound bound : bounds) {
      String member = bound.relation() == Relation.AT_LEAST ? "atLeast" : "atMost";
      limits.addObject().put("attribute", bound.attribute()).put(member, bound.value());
    }
    return json;
  }

  private static ArrayNode sorted(Set<String> values) {
    return Json.arrayOf(new TreeSet<>(values), TextNode::valueOf);
  }
}
