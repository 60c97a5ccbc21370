package org.latchkey.baa.authority;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.behaviour.Profiles;
import org.latchkey.protocols.behaviour.Trait;

/**
 * All that the authority knows of one user. Profiles are the user's, and so carry over to a new
 * phone; verdicts are each device's own, so that the owner's typing never answers for a thief's.
 *
 * @param standings by device id
 * @param strikes mismatches on any device since the last match, since a thief can enrol new ones
 * @param struckAt when the last mismatch was, in epoch seconds
 */
record Dossier(Profiles profiles, Map<String, Standing> standings, int strikes, long struckAt) {
  static final Dossier EMPTY = new Dossier(Profiles.empty(), Map.of(), 0, 0);

  /** Whether a trait that can decide has a profile. */
  boolean isReady() {
    return profiles.missing(Trait.KEYSTROKES) == 0 || profiles.missing(Trait.GAIT) == 0;
  }

  /** Verdicts age, so a device that falls silent has none. */
  Optional<Standing> fresh(String device, Policy policy, Instant now) {
    return Optional.ofNullable(standings.get(device))
        .filter(standing -> now.isBefore(standing.until(policy)));
  }

  /** When the device matched, if that still answers for it. */
  Optional<Instant> freshMatch(String device, Policy policy, Instant now) {
    return fresh(device, policy, now)
        .filter(standing -> standing.finding() == Standing.Finding.MATCH)
        .map(standing -> Instant.ofEpochSecond(standing.at()));
  }

  int strikes(String device) {
    return Optional.ofNullable(standings.get(device)).map(Standing::strikes).orElse(0);
  }

  Dossier with(Profiles changed) {
    return new Dossier(changed, standings, strikes, struckAt);
  }

  Dossier withStrikes(int count, long lastAt) {
    return new Dossier(profiles, standings, count, lastAt);
  }

  /** A null standing forgets the device. */
  Dossier with(String device, @Nullable Standing standing) {
    Map<String, Standing> changed = new HashMap<>(standings);
    changed.compute(device, (same, old) -> standing);
    return new Dossier(profiles, Map.copyOf(changed), strikes, struckAt);
  }
}
