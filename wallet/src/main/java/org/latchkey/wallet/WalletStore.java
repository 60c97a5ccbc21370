package org.latchkey.wallet;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Keeps a wallet's state. It is secret: with software keys, it holds them. Report a fault as a
 * {@link WalletException}.
 */
public interface WalletStore {
  /** The state last written, by anyone; empty for a new wallet. Needs no lock. */
  Optional<byte[]> read();

  /**
   * Replaces the state, wholly or not at all, and returns once that would survive a crash. Called
   * only inside {@link #exclusively}.
   */
  void write(byte[] state);

  /** Runs the action while no other thread or process can run one. Calls are never nested. */
  <T> T exclusively(Supplier<T> action);

  /**
   * A file in this folder, sealed by a PIN. Nothing is created before the first enrolment, and the
   * PIN is asked for when it is first needed.
   */
  static WalletStore sealedFile(Path folder, PinSource pin) {
    return new SealedFileStore(folder, pin, Seal.Cost.DEFAULT);
  }

  /** Gives the PIN of a sealed file. */
  @FunctionalInterface
  interface PinSource {
    /**
     * The PIN. The store leaves the array as it is.
     *
     * @param isNew whether the user is choosing it now, and should type it twice
     */
    char[] pin(boolean isNew);
  }
}
