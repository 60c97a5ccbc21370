package org.latchkey.wallet;

import java.nio.file.Path;

/** Spares a test Argon2's half second for each command. A file keeps the cost it was made with. */
public final class MockSeal {
  static final Seal.Cost CHEAP = new Seal.Cost(8, 1, 1);

  private MockSeal() {}

  /** Puts a wallet without accounts into the folder, unless it has a wallet. */
  public static void ensureWalletIn(Path folder, String pin) {
    var store = new SealedFileStore(folder, isNew -> pin.toCharArray(), CHEAP);
    store.exclusively(
        () -> {
          store.write(store.read().orElseGet(WalletState.empty()::bytes));
          return null;
        });
  }
}
