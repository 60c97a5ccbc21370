package org.latchkey.login.factors;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which factors earn which level, and for how long. Levels are Keycloak's numbers: 1 to 3 are
 * {@code aal1} to {@code aal3}, and 0 is none.
 *
 * @param maxAge by level, how long a proof counts for it
 * @param maxIdle by level, how long the browser may stay away; a level without an entry has no
 *     limit
 */
record LevelTable(List<Row> rows, Map<Integer, Duration> maxAge, Map<Integer, Duration> maxIdle) {
  static final int TOP = 3;

  /** Stands in for a table that is switched off or cannot be read. */
  static final LevelTable NO_LEVELS = new LevelTable(List.of(), Map.of(), Map.of());

  /** These factors together earn this level, and every lower one. */
  record Row(int level, Set<String> factors) {}

  /** The highest level that any row gives. */
  int highest() {
    return rows.stream().mapToInt(Row::level).max().orElse(0);
  }

  /** The highest level for which a proof of that time is young enough. */
  int freshFor(Instant proved, Instant now) {
    int level = 0;
    while (level < TOP && isWithin(maxAge.get(level + 1), Duration.between(proved, now))) {
      level++;
    }
    return level;
  }

  int levelOf(List<Held> held) {
    int level = TOP;
    while (level > 0 && lacking(held, level).noneMatch(Set::isEmpty)) {
      level--;
    }
    return level;
  }

  /**
   * The factors worth asking for: those that complete a row above the level held, up to the one
   * wanted, with nothing but what the user can prove.
   */
  Set<String> missing(List<Held> held, Set<String> provable, int wanted) {
    return IntStream.rangeClosed(levelOf(held) + 1, Math.min(wanted, TOP))
        .boxed()
        .flatMap(level -> lacking(held, level))
        .filter(provable::containsAll)
        .flatMap(Set::stream)
        .collect(Collectors.toSet());
  }

  private static boolean isWithin(@Nullable Duration limit, Duration age) {
    return limit == null || age.compareTo(limit) <= 0;
  }

  /** For each row that gives the level, what is not held of it. */
  private Stream<Set<String>> lacking(List<Held> held, int level) {
    return rows.stream()
        .filter(row -> row.level() >= level)
        .map(
            row -> {
              Set<String> rest = new HashSet<>(row.factors());
              held.stream()
                  .filter(factor -> factor.upTo() >= level)
                  .forEach(factor -> Factor.countsAs(factor.name()).forEach(rest::remove));
              return rest;
            });
  }
}
