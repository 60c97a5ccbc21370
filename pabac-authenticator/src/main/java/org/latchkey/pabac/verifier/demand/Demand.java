package org.latchkey.pabac.verifier.demand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.text.Wording;

/**
 * All that one log-in must prove.
 *
 * @param claims for each, the conditions of which one must be met
 * @param pseudonymStack the one stack that may answer, if the service is to recognise the holder
 */
public record Demand(List<List<Condition>> claims, @Nullable Stack pseudonymStack) {
  /** The two kinds of credential. Each gives a holder a different pseudonym. */
  public enum Stack {
    IDEMIX,
    U_PROVE
  }

  /** What the mappers of the requested scopes ask for. */
  public static Demand of(ServiceRequest request, String clientId)
      throws ProtocolMapperConfigException {
    Map<String, List<Condition>> byClaim = new TreeMap<>();
    for (List<ProtocolMapperModel> scope : request.mappersByScope(ProofMapper.ID)) {
      for (List<Condition> ways : of(conditionsOf(scope), null).claims) {
        String claim = ways.get(0).claim();
        // A user can add a scope to the request, and must not bring in an easier way with it.
        if (!byClaim.computeIfAbsent(claim, first -> ways).equals(ways)) {
          throw new ProtocolMapperConfigException(
              "Two of the requested scopes have different conditions for the claim " + claim);
        }
      }
    }
    Optional<Stack> stack =
        request.mappersByScope(RecognitionMapper.ID).stream()
            .flatMap(List::stream)
            .map(mapper -> RecognitionMapper.stackOf(mapper, clientId))
            .max(Comparator.naturalOrder());
    return new Demand(List.copyOf(byClaim.values()), stack.orElse(null));
  }

  /** In an order that depends on nothing but the conditions. */
  public static Demand of(List<Condition> conditions, @Nullable Stack pseudonymStack) {
    var byClaim =
        conditions.stream()
            .distinct()
            .sorted(Comparator.comparing(Condition::toString))
            .collect(Collectors.groupingBy(Condition::claim, TreeMap::new, Collectors.toList()));
    return new Demand(List.copyOf(byClaim.values()), pseudonymStack);
  }

  private static List<Condition> conditionsOf(List<ProtocolMapperModel> mappers)
      throws ProtocolMapperConfigException {
    List<Condition> conditions = new ArrayList<>();
    for (ProtocolMapperModel mapper : mappers) {
      conditions.add(Condition.from(mapper.getConfig()));
    }
    return conditions;
  }

  public boolean wantsPseudonym() {
    return pseudonymStack != null;
  }

  public boolean allows(Stack stack) {
    return pseudonymStack == null || pseudonymStack == stack;
  }

  /** A line for each claim. */
  public List<String> words(Wording wording) {
    String or = " " + wording.format("latchkeyOr") + " ";
    return claims.stream()
        .map(ways -> ways.stream().map(way -> way.words(wording)).distinct())
        .map(ways -> ways.collect(Collectors.joining(or)))
        .toList();
  }
}
