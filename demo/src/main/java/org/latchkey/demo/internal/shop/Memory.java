package org.latchkey.demo.internal.shop;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Remembers a limited number of values for a limited time; the oldest makes room. */
final class Memory<V> {
  private record Kept<T>(T value, Instant until) {}

  private final Map<String, Kept<V>> entries = new LinkedHashMap<>();
  private final int capacity;
  private final Duration lifespan;
  private final InstantSource clock;

  Memory(int capacity, Duration lifespan, InstantSource clock) {
    this.capacity = capacity;
    this.lifespan = lifespan;
    this.clock = clock;
  }

  synchronized void put(String key, V value) {
    entries.put(key, new Kept<>(value, clock.instant().plus(lifespan)));
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
  }

  synchronized Optional<V> get(String key) {
    return Optional.ofNullable(entries.get(key))
        .filter(kept -> clock.instant().isBefore(kept.until()))
        .map(Kept::value);
  }

  synchronized Optional<V> take(String key) {
    Optional<V> value = get(key);
    entries.remove(key);
    return value;
  }
}
