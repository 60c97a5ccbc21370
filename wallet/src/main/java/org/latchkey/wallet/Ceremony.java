package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.wallet.internal.Json;

/** How one kind of request is answered. An instance has already checked its request. */
interface Ceremony {
  /**
   * An answer that has not been sent.
   *
   * @param body the answer's members, but for the handle
   */
  record Signed(Account account, ObjectNode body) {}

  /** What the user must see before approving. */
  String text();

  /** The accounts that could answer. */
  List<Account> accounts();

  /**
   * Settles who will answer, before the wallet is locked.
   *
   * @return what signs once it is locked, and saves all that must survive a lost reply
   */
  Supplier<Signed> choose(Optional<Account> wanted);

  /** Reads the realm's result. */
  Acceptance accepted(Json result);

  /** Cleans up after the only copy of an answer failed, and words that. The wallet is locked. */
  default WalletException failed(Signed answer, WalletException failure) {
    return failure;
  }

  /** Follows an accepted answer, when the wallet is no longer locked. */
  default void finish(Account account) {}
}
