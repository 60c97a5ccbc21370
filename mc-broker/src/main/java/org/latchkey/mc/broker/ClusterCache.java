package org.latchkey.mc.broker;

import java.time.Duration;
import java.util.Optional;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.mc.internal.wire.Cache;

/** Shared by all nodes, so that what one of them finds stale is gone for all. */
record ClusterCache(ClusterStore store) implements Cache {
  @Override
  public Optional<String> get(String key) {
    return store.get(key);
  }

  @Override
  public void put(String key, String value, Duration lifespan) {
    store.put(key, value, lifespan);
  }

  @Override
  public void remove(String key) {
    store.take(key);
  }
}
