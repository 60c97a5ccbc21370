package org.latchkey.pabac.verifier.showing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.pabac.verifier.demand.Condition;
import org.latchkey.pabac.verifier.demand.Demand;
import org.latchkey.pabac.verifier.trust.Copy;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Audience;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Presentation;
import org.latchkey.protocols.idemix.ProofRequest;
import org.latchkey.protocols.idemix.Pseudonym;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.RefusedException;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.protocols.idemix.Verdict;
import org.latchkey.protocols.idemix.Verifier;

/**
 * A demand put in Idemix.
 *
 * @param request as it is sent
 * @param meanings for each requirement and each of its alternatives, the conditions that it meets
 */
record IdemixChallenge(String request, List<List<List<Condition>>> meanings) {
  /** While an issuer is out of reach, a credential that it has revoked passes for this long. */
  static final Duration OLDEST_REVOCATIONS = Duration.ofMinutes(10);

  /** Each takes up to about 6 kB of an answer, which has 64. */
  private static final int MOST_CREDENTIALS_AND_BOUNDS = 10;

  /** Empty if some claim has no alternative that a trusted, current key could meet. */
  static Optional<IdemixChallenge> pose(Demand demand, Map<String, Copy> issuers, Instant now)
      throws Refused {
    List<List<List<Condition>>> credentials = byCredential(demand);
    requireAnswerable(credentials);
    LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    List<Requirement> requirements = new ArrayList<>();
    List<List<List<Condition>>> meanings = new ArrayList<>();
    try {
      for (List<List<Condition>> ways : credentials) {
        Map<Query, List<Condition>> alternatives = new LinkedHashMap<>();
        for (List<Condition> way : ways) {
          queries(way, issuers, today).forEach(query -> alternatives.putIfAbsent(query, way));
        }
        requirements.add(new Requirement(List.copyOf(alternatives.keySet()), false));
        meanings.add(List.copyOf(alternatives.values()));
      }
      ProofRequest request =
          verifier(issuers).startShowing(requirements, demand.wantsPseudonym(), now);
      return Optional.of(new IdemixChallenge(request.toJson(), meanings));
    } catch (RefusedException | IllegalArgumentException unmeetable) {
      return Optional.empty();
    }
  }

  Proved judge(String answer, Map<String, Copy> issuers, Audience audience, Instant now)
      throws Refused {
    ProofRequest asked;
    Presentation presentation;
    try {
      presentation = Presentation.fromJson(answer);
      asked = ProofRequest.fromJson(request);
    } catch (FormatException e) {
      throw Refusals.unreadable(e);
    }
    Verdict.OfShowing verdict = verifier(issuers).finishShowing(asked, audience, presentation, now);
    if (!(verdict instanceof Verdict.Proved proved)) {
      Verdict.Refused refused = (Verdict.Refused) verdict;
      throw Refusals.notAccepted(refused.reason().name(), refused.detail());
    }
    Map<String, String> claims = new HashMap<>();
    for (Verdict.Shown shown : proved.credentials()) {
      int choice =
          asked.requirements().get(shown.requirement()).alternatives().indexOf(shown.query());
      claims.putAll(
          Proved.claimsOf(meanings.get(shown.requirement()).get(choice), shown.disclosed()));
    }
    return new Proved(claims, proved.pseudonym().map(Pseudonym::id).orElse(null));
  }

  /**
   * The demand as credentials to show, each with its alternatives. Claims that have no alternative
   * and name the same type go into one proof, which is cheaper and shows that they belong together.
   */
  private static List<List<List<Condition>>> byCredential(Demand demand) {
    List<List<List<Condition>>> credentials = new ArrayList<>();
    Map<List<String>, List<Condition>> joined = new LinkedHashMap<>();
    for (List<Condition> ways : demand.claims()) {
      Condition first = ways.get(0);
      if (ways.size() == 1) {
        joined
            .computeIfAbsent(List.of(first.issuer(), first.type()), source -> new ArrayList<>())
            .add(first);
      } else {
        credentials.add(ways.stream().map(List::of).toList());
      }
    }
    joined.values().forEach(together -> credentials.add(List.of(together)));
    return credentials;
  }

  /** Or the user would approve, and only then hear that the answer is too large. */
  private static void requireAnswerable(List<List<List<Condition>>> credentials) throws Refused {
    long parts = credentials.size();
    for (List<List<Condition>> ways : credentials) {
      parts += ways.stream().mapToLong(IdemixChallenge::bounds).max().orElse(0);
    }
    if (parts > MOST_CREDENTIALS_AND_BOUNDS) {
      throw new Refused(
              Problem.NOT_ALLOWED,
              "proof_impossible",
              "The service asks for more than one proof can hold. Tell the service.")
          .because(parts + " credentials and bounds, of at most " + MOST_CREDENTIALS_AND_BOUNDS);
    }
  }

  private static long bounds(List<Condition> together) {
    return together.stream().filter(condition -> condition.check().isBound()).count();
  }

  /** One for each layout that the type has had, and that can say it. */
  private static List<Query> queries(
      List<Condition> together, Map<String, Copy> issuers, LocalDate today) {
    Copy copy = issuers.get(together.get(0).issuer());
    if (copy == null) {
      return List.of();
    }
    return copy.catalogue().type(together.get(0).type()).stream()
        .flatMap(entry -> entry.idemix().stream())
        .map(Catalogue.IdemixKey::type)
        .distinct()
        .flatMap(layout -> query(copy.catalogue().issuer(), layout, together, today).stream())
        .toList();
  }

  private static Optional<Query> query(
      String issuer, CredentialType layout, List<Condition> together, LocalDate today) {
    Query query = Query.of(issuer, layout);
    try {
      for (Condition condition : together) {
        query = narrowed(query, condition, today);
      }
      return Optional.of(query);
    } catch (IllegalArgumentException noSuchAttribute) {
      return Optional.empty();
    }
  }

  private static Query narrowed(Query query, Condition condition, LocalDate today) {
    String attribute = condition.attribute();
    return switch (condition.check()) {
      case DISCLOSE -> query.disclose(attribute);
      case EQUALS, ONE_OF -> query.oneOf(attribute, condition.values());
      case AT_LEAST -> query.atLeast(attribute, condition.value());
      case AT_MOST -> query.atMost(attribute, condition.value());
      case AGE_AT_LEAST -> query.ageAtLeast(attribute, Integer.parseInt(condition.value()), today);
      case AGE_AT_MOST -> query.ageAtMost(attribute, Integer.parseInt(condition.value()), today);
    };
  }

  private static Verifier verifier(Map<String, Copy> issuers) {
    return new Verifier(
        issuers.values().stream().flatMap(copy -> copy.idemix().stream()).toList(),
        OLDEST_REVOCATIONS);
  }
}
