package org.latchkey.uaf.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceNamesTest {
  @Test
  void takenNameGetsTheNextFreeNumber() {
    assertThat(DeviceNames.unique(" phone ", "Wallet", List.of("Phone", "PHONE (2)")))
        .isEqualTo("phone (3)");
  }

  @Test
  void invisibleNameGivesWayToTheModels() {
    assertThat(DeviceNames.unique("\u0000\n", "Wallet", List.of())).isEqualTo("Wallet");
  }
}
