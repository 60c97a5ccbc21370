package org.latchkey.wallet;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A showing's request in one stack, already checked. */
interface Ask {
  Stack stack();

  /**
   * Finds an answer among the credentials of one secret, or reports what is in the way. It takes
   * the wallet's lock if it has to, and never calls an issuer.
   */
  Optional<Disclosure> answer(
      WalletSecret secret, List<HeldCredential> held, Consumer<Obstacle> obstacles);
}
