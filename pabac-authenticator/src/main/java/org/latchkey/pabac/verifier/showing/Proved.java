package org.latchkey.pabac.verifier.showing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.handoff.Outcome;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.StoredJson;
import org.latchkey.pabac.verifier.demand.Check;
import org.latchkey.pabac.verifier.demand.Condition;
import org.latchkey.protocols.credentials.Catalogue;

/**
 * All that is kept of a showing.
 *
 * @param claims what each condition that was met gives its claim, by the condition's fingerprint
 * @param pseudonym the holder's at this service, if one was asked for
 */
public record Proved(Map<String, String> claims, @Nullable String pseudonym) {
  private static final String FACT = "proved";

  public static Proved in(Outcome outcome) {
    return StoredJson.read(outcome.fact(FACT), Proved.class);
  }

  Map<String, String> facts() {
    return Map.of(FACT, StoredJson.write(this));
  }

  /** The claims of conditions that one credential has met. A valid proof may show a gap. */
  static Map<String, String> claimsOf(List<Condition> met, Map<String, String> disclosed)
      throws Refused {
    Map<String, String> claims = new HashMap<>();
    for (Condition condition : met) {
      String value =
          condition.check() == Check.DISCLOSE ? disclosed.get(condition.attribute()) : "true";
      if (value == null || value.isEmpty() || value.equals(Catalogue.ABSENT)) {
        throw Refusals.notAccepted("attribute_absent", "The credential lacks a value to disclose");
      }
      claims.put(condition.fingerprint(), value);
    }
    return claims;
  }
}
