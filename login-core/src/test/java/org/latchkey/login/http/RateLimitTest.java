package org.latchkey.login.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.keycloak.models.SingleUseObjectProvider;
import org.latchkey.login.store.ClusterStore;

class RateLimitTest {
  private final ClusterStore slots = new ClusterStore(new Names(), "realm", "test");

  private long allowed(RateLimit limit, String subject, int tries) {
    return IntStream.range(0, tries)
        .parallel()
        .filter(attempt -> limit.tryCount(slots, subject).isPresent())
        .count();
  }

  @Test
  void eachSubjectGetsExactlyItsAttempts() {
    RateLimit limit = new RateLimit("test", 10, Duration.ofMinutes(1));

    assertThat(allowed(limit, "alice", 100)).isEqualTo(10);
    assertThat(allowed(limit, "bob", 100)).isEqualTo(10);
  }

  @Test
  void largeLimitIsNeverOverrun() {
    assertThat(allowed(new RateLimit("test", 300, Duration.ofMinutes(1)), "", 3000))
        .isBetween(290L, 300L);
  }

  @Test
  void forgivenAttemptDoesNotCount() {
    RateLimit limit = new RateLimit("test", 1, Duration.ofMinutes(1));

    limit.tryCount(slots, "alice").orElseThrow().forgive();

    assertThat(allowed(limit, "alice", 5)).isEqualTo(1);
  }

  /** The two calls of Keycloak's store that a limit makes. */
  private static final class Names implements SingleUseObjectProvider {
    private final Set<String> taken = ConcurrentHashMap.newKeySet();

    @Override
    public boolean putIfAbsent(String key, long lifespan) {
      return taken.add(key);
    }

    @Override
    public Map<String, String> remove(String key) {
      return taken.remove(key) ? Map.of() : null;
    }

    @Override
    public void put(String key, long lifespan, Map<String, String> notes) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Map<String, String> get(String key) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean replace(String key, Map<String, String> notes) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean contains(String key) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}
  }
}
