package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A showing's request in one stack, already checked. */
interface Ask {
  Stack stack();

  /** Makes every call and change that must precede {@link #answer}. It tests no condition. */
  default void prepare() {}

  /**
   * Finds an answer among the credentials of one secret, or reports what is in the way. It calls
   * nobody and changes nothing: the user has not agreed yet, and how far it gets depends on hidden
   * values.
   */
  Optional<Disclosure> answer(
      WalletSecret secret, List<HeldCredential> held, Consumer<Obstacle> obstacles);
}
