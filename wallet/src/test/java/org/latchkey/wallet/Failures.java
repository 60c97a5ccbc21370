package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.function.Executable;
import org.latchkey.wallet.WalletException.Reason;

final class Failures {
  private Failures() {}

  /** Asserts the reason, and goes on to the message. */
  static AbstractStringAssert<?> assertFails(Reason reason, Executable action) {
    WalletException failure = assertThrows(WalletException.class, action);
    assertThat(failure.reason()).as(failure.getMessage()).isEqualTo(reason);
    return assertThat(failure.getMessage());
  }
}
