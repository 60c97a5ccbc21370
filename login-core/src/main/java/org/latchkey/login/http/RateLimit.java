package org.latchkey.login.http;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.store.ClusterStore;

/**
 * At most so many attempts in any stretch of time, across the cluster and under any concurrency.
 *
 * <p>The cluster store cannot count, but it can give a name to exactly one caller. So a limit is a
 * row of slots, and an attempt holds one of them until the window has passed.
 */
public record RateLimit(String name, int attempts, Duration window) {
  /** A longer row is sampled: it never gives out too many, but may refuse when nearly full. */
  private static final int MOST_SLOTS_TRIED = 16;

  /** An attempt that has been counted. */
  public interface Attempt {
    /** Makes it not count after all, for a guess that turned out right. */
    void forgive();
  }

  /** Counts an attempt by this subject, or refuses it. */
  public Attempt count(KeycloakSession session, String subject) throws Refused {
    return tryCount(new ClusterStore(session, "limit-" + name), subject)
        .orElseThrow(
            () ->
                new Refused(
                    Problem.TOO_MANY_ATTEMPTS,
                    "too_many_" + name,
                    "There have been too many attempts. Wait a few minutes and try again."));
  }

  Optional<Attempt> tryCount(ClusterStore slots, String subject) {
    IntStream candidates =
        attempts <= MOST_SLOTS_TRIED
            ? IntStream.range(0, attempts)
            : ThreadLocalRandom.current().ints(MOST_SLOTS_TRIED, 0, attempts);
    for (int index : candidates.toArray()) {
      String slot = index + ":" + subject;
      if (slots.occupy(slot, window)) {
        return Optional.of(() -> slots.take(slot));
      }
    }
    return Optional.empty();
  }
}
