package org.latchkey.wallet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Supplier;
import org.latchkey.wallet.internal.Json;

/** How a request is answered by one message to the realm's answer route. */
interface Ceremony extends Question {
  /**
   * An answer that has not been sent.
   *
   * @param body the answer's members, but for the handle
   */
  record Signed(Account account, ObjectNode body) {}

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
