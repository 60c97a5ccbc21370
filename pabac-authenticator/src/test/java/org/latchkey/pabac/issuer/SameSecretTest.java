package org.latchkey.pabac.issuer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.latchkey.login.http.Refused;

class SameSecretTest {
  @Test
  void firstIssuanceHoldsItsTypesToOneSecret() throws Refused {
    SameSecret secret = new SameSecret(Optional.empty());
    secret.requireIdemix("a");
    assertThatThrownBy(secret::pins).hasMessageContaining("both stacks");
    secret.requireUProve("b");

    assertThatThrownBy(() -> secret.requireIdemix("c")).hasMessageContaining("another wallet");
    assertThatThrownBy(() -> secret.requireUProve("c")).hasMessageContaining("another wallet");
    assertThat(secret.pins()).isEqualTo(new Ledger.Pins("a", "b"));
  }
}
