package org.latchkey.pabac.issuer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static IssuedEntity row(String device, String type, boolean received) {
    IssuedEntity row = new IssuedEntity();
    row.deviceId = device;
    row.typeId = type;
    row.received = received;
    return row;
  }

  @Property(seed = "1", tries = 200)
  void fewStayAndAmongThemTheLastTwoReceived(@ForAll List<Boolean> receipts) {
    List<IssuedEntity> issued = receipts.stream().map(got -> row("phone", "id", got)).toList();

    List<IssuedEntity> kept = new ArrayList<>(issued);
    kept.removeAll(Ledger.superseded(issued));

    assertThat(kept)
        .hasSizeLessThanOrEqualTo(4)
        .containsAll(issued.stream().limit(2).toList())
        .containsAll(issued.stream().filter(row -> row.received).limit(2).toList());
  }

  @Test
  void otherDevicesAndTypesSupersedeNothing() {
    assertThat(
            Ledger.superseded(
                List.of(
                    row("phone", "id", true),
                    row("phone", "id", true),
                    row("tablet", "id", true),
                    row("phone", "card", true))))
        .isEmpty();
  }
}
