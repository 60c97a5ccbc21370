package org.latchkey.baa.authority;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.latchkey.login.Clock;
import org.latchkey.protocols.behaviour.Profiles;
import org.latchkey.protocols.behaviour.Trait;
import org.latchkey.protocols.behaviour.Verdict;

/** What the authority keeps of a user, as the wallet protocol shows it to one of their devices. */
final class Kept {
  private Kept() {}

  static Map<String, Object> describe(Dossiers stored, Policy policy, String device) {
    Dossier dossier = stored.dossier();
    Map<String, Object> kept = new LinkedHashMap<>();
    kept.put("optedIn", stored.optedInAt().isPresent());
    kept.put("phrase", stored.phrase(policy));
    stored.optedInAt().ifPresent(since -> kept.put("since", since.toString()));
    kept.put(
        "traits",
        Stream.of(Trait.values()).map(trait -> describe(dossier.profiles(), trait)).toList());
    dossier
        .fresh(device, policy, Clock.now())
        .filter(standing -> standing.finding() != Standing.Finding.FOUNDED)
        .ifPresent(standing -> kept.put("verdict", describe(standing, policy)));
    stored.erasesAt().ifPresent(at -> kept.put("erasesAt", at.toString()));
    return kept;
  }

  private static Map<String, Object> describe(Profiles profiles, Trait trait) {
    return Map.of(
        "trait",
        trait.wireName(),
        "kept",
        profiles.kept(trait),
        "missing",
        profiles.missing(trait));
  }

  private static Map<String, Object> describe(Standing standing, Policy policy) {
    Verdict verdict =
        standing.finding() == Standing.Finding.MATCH ? Verdict.MATCH : Verdict.MISMATCH;
    return Map.of(
        "verdict", verdict.wireName(),
        "at", Instant.ofEpochSecond(standing.at()).toString(),
        "until", standing.until(policy).toString());
  }
}
