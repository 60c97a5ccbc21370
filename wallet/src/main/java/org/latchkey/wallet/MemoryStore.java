package org.latchkey.wallet;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A store that ends with the process, for tests and benchmarks. */
public final class MemoryStore implements WalletStore {
  private final Object lock = new Object();
  private volatile byte @Nullable [] state;

  public MemoryStore() {}

  /** The same keys and counters in a store of their own: a cloned device. */
  public MemoryStore copy() {
    var copy = new MemoryStore();
    copy.state = state;
    return copy;
  }

  @Override
  public Optional<byte[]> read() {
    return Optional.ofNullable(state).map(byte[]::clone);
  }

  @Override
  public void write(byte[] state) {
    this.state = state.clone();
  }

  @Override
  public <T> T exclusively(Supplier<T> action) {
    synchronized (lock) {
      return action.get();
    }
  }
}
