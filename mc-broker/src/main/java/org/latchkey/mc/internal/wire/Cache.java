package org.latchkey.mc.internal.wire;

import java.time.Duration;
import java.util.Optional;

/** Keeps replies for a while. It may forget one at any time. */
public interface Cache {
  Optional<String> get(String key);

  void put(String key, String value, Duration lifespan);

  void remove(String key);
}
