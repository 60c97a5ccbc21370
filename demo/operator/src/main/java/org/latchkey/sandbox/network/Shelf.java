package org.latchkey.sandbox.network;

import java.time.Instant;
import java.util.Optional;

/** Where one realm's sandbox keeps its texts. One request at a time uses it. */
public interface Shelf {
  /** A text, and when it is no longer needed. */
  record Item(String text, Instant expiresAt) {}

  Optional<Item> get(String key);

  void put(String key, Item item);

  void remove(String key);
}
