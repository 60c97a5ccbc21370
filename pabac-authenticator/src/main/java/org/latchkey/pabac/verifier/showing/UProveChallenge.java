package org.latchkey.pabac.verifier.showing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.latchkey.login.http.Refused;
import org.latchkey.pabac.verifier.demand.Check;
import org.latchkey.pabac.verifier.demand.Condition;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.trust.Copy;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uprove.Audience;
import org.latchkey.protocols.uprove.Presentation;
import org.latchkey.protocols.uprove.PresentationRequest;
import org.latchkey.protocols.uprove.Verdict;
import org.latchkey.protocols.uprove.Verifier;

/**
 * One way in which a single U-Prove token can meet a whole demand. Tokens cannot be proved to have
 * one holder, so a demand that takes two credentials has none.
 *
 * @param issuer the issuer's URL
 * @param keys the ids of its keys whose tokens hold what is asked
 * @param request as it is sent
 * @param allowed the values that each disclosed attribute may have, where any will not do
 * @param meaning the conditions that it meets, one for each claim
 */
record UProveChallenge(
    String issuer,
    List<String> keys,
    String request,
    Map<String, List<String>> allowed,
    List<Condition> meaning) {

  private static final int MOST_WAYS = 16;

  /** Remembers tokens, and returns whether this one is new. */
  interface Spending {
    boolean spend(Bytes tokenId, Instant expiry);
  }

  static List<UProveChallenge> pose(Demand demand, Map<String, Copy> issuers, Audience audience) {
    Stream<List<Condition>> ways = Stream.of(List.of());
    for (List<Condition> alternatives : demand.claims()) {
      ways = ways.flatMap(way -> extensions(way, alternatives));
    }
    return ways.flatMap(way -> pose(way, issuers, demand.wantsPseudonym(), audience).stream())
        .limit(MOST_WAYS)
        .toList();
  }

  private static Optional<UProveChallenge> pose(
      List<Condition> way, Map<String, Copy> issuers, boolean pseudonym, Audience audience) {
    Copy copy = issuers.get(way.get(0).issuer());
    Set<String> disclose = new HashSet<>();
    Map<String, List<String>> allowed = new HashMap<>();
    for (Condition condition : way) {
      String attribute = attributeOf(condition).orElseThrow();
      disclose.add(attribute);
      if (condition.check() != Check.DISCLOSE) {
        List<String> values =
            condition.check() == Check.AGE_AT_LEAST ? List.of("true") : condition.values();
        allowed.merge(attribute, values, (a, b) -> a.stream().filter(b::contains).toList());
      }
    }
    if (copy == null || allowed.containsValue(List.of())) {
      return Optional.empty();
    }
    String type = way.get(0).type();
    List<String> keys =
        copy.catalogue().type(type).stream()
            .flatMap(entry -> entry.uProve().stream())
            .filter(key -> key.attributeNames().containsAll(disclose))
            .map(key -> key.keyId().toBase64Url())
            .toList();
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    var request = new PresentationRequest(type, disclose, pseudonym, audience, Bytes.random(32));
    return Optional.of(
        new UProveChallenge(copy.catalogue().issuer(), keys, request.toJson(), allowed, way));
  }

  private static Stream<List<Condition>> extensions(
      List<Condition> way, List<Condition> alternatives) {
    return alternatives.stream()
        .filter(next -> attributeOf(next).isPresent())
        .filter(next -> way.isEmpty() || next.sharesSourceWith(way.get(0)))
        .map(next -> Stream.concat(way.stream(), Stream.of(next)).toList());
  }

  /** U-Prove has no range proof. An upper age is left out too, since a token's answer ages. */
  private static Optional<String> attributeOf(Condition condition) {
    return switch (condition.check()) {
      case DISCLOSE, EQUALS, ONE_OF -> Optional.of(condition.attribute());
      case AGE_AT_LEAST ->
          Optional.of(Catalogue.ageAttribute(Integer.parseInt(condition.value())))
              .filter(derived -> condition.attribute().equals(Catalogue.BIRTHDATE));
      case AT_LEAST, AT_MOST, AGE_AT_MOST -> Optional.empty();
    };
  }

  /** Judges the token by whichever of these ways it answers. */
  static Proved judge(
      List<UProveChallenge> ways,
      String jws,
      Map<String, Copy> issuers,
      Audience audience,
      Spending spending,
      Instant now)
      throws Refused {
    List<Verdict.Refused> refusals = new ArrayList<>();
    try {
      Presentation presentation = Presentation.fromJws(jws);
      for (UProveChallenge way : ways) {
        Verifier verifier = way.verifierOf(presentation.keyId(), issuers).orElse(null);
        if (verifier != null) {
          var asked = PresentationRequest.fromJson(way.request, audience);
          Verdict verdict = verifier.verify(asked, presentation, now);
          if (verdict instanceof Verdict.Accepted accepted) {
            return way.accept(accepted, spending);
          }
          refusals.add((Verdict.Refused) verdict);
        }
      }
    } catch (FormatException e) {
      throw Refusals.unreadable(e);
    }
    throw refusals.isEmpty()
        ? Refusals.notAccepted("untrusted_issuer", "The token's key is not one that was offered")
        : Refusals.notAccepted(refusals.get(0).reason().name(), refusals.get(0).detail());
  }

  /** As the wallet protocol has it. */
  Map<String, Object> toWire() {
    return Map.of("issuer", issuer, "keys", keys, "request", request, "allowed", allowed);
  }

  private Optional<Verifier> verifierOf(Bytes keyId, Map<String, Copy> issuers) {
    Condition source = meaning.get(0);
    return Optional.ofNullable(issuers.get(source.issuer()))
        .filter(copy -> keys.contains(keyId.toBase64Url()))
        .flatMap(copy -> copy.uProveKey(source.type(), keyId));
  }

  private Proved accept(Verdict.Accepted token, Spending spending) throws Refused {
    Map<String, String> disclosed = new HashMap<>();
    for (String name : token.attributes().keySet()) {
      token.text(name).ifPresent(value -> disclosed.put(name, value));
    }
    for (Map.Entry<String, List<String>> rule : allowed.entrySet()) {
      if (!rule.getValue().contains(disclosed.getOrDefault(rule.getKey(), ""))) {
        throw Refusals.notAccepted("statement_false", rule.getKey() + " has another value");
      }
    }
    Map<String, String> claims = Proved.claimsOf(meaning, disclosed);
    if (!spending.spend(token.tokenId(), token.expiry())) {
      throw Refusals.notAccepted("token_spent", "The token has been shown before");
    }
    return new Proved(claims, token.pseudonym().map(Bytes::toBase64Url).orElse(null));
  }
}
