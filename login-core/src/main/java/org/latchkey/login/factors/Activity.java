package org.latchkey.login.factors;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * When a session's browser last passed a log-in, and what its absences have cost. A token refresh
 * is no activity, since it needs no user.
 *
 * @param last in epoch seconds
 * @param countsFrom by level, the time before which proofs have lapsed for it
 */
record Activity(long last, Map<Integer, Long> countsFrom) {
  /** Of a session that has only begun: each proof is its own last activity. */
  static final Activity NONE = new Activity(0, Map.of());

  /** What has lapsed stays lapsed, however busy the browser is afterwards. */
  Activity visit(LevelTable table, Instant now) {
    Map<Integer, Long> from = new HashMap<>(countsFrom);
    table
        .maxIdle()
        .forEach(
            (level, limit) -> {
              long earliest = now.minus(limit).getEpochSecond();
              if (last < earliest) {
                from.merge(level, earliest, Math::max);
              }
            });
    return new Activity(now.getEpochSecond(), from);
  }

  /** The highest level for which a proof of that time has not lapsed. */
  int freshFor(Instant proved) {
    return countsFrom.entrySet().stream()
        .filter(from -> proved.getEpochSecond() < from.getValue())
        .mapToInt(from -> from.getKey() - 1)
        .min()
        .orElse(LevelTable.TOP);
  }
}
