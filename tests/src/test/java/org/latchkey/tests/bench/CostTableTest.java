package org.latchkey.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CostTableTest {
  @Test
  void figuresArePerLogInAndRelativeToTheFloor() {
    var table = new CostTable(List.of("floor", "uaf"), true, true);
    for (int uafMillis : new int[] {900, 500, 700, 600, 800}) {
      table.add("floor", 100, new Cpu(1000, 200, 300));
      table.add("uaf", 50, new Cpu(uafMillis, 100, 250));
    }

    assertThat(table.report().json())
        .containsEntry("logins", Map.of("floor", 500L, "uaf", 250L))
        .containsEntry("cpuMsPerLogin", Map.of("floor", 10.0, "uaf", 14.0))
        .containsEntry("ratioToFloor", Map.of("floor", 1.0, "uaf", 1.4))
        .containsEntry("ratioLowerQuartile", Map.of("floor", 1.0, "uaf", 1.2))
        .containsEntry("ratioUpperQuartile", Map.of("floor", 1.0, "uaf", 1.6))
        .containsEntry("ratioWithoutJit", Map.of("floor", 1.0, "uaf", 1.5))
        .containsEntry("databaseMsPerLogin", Map.of("floor", 3.0, "uaf", 5.0));
    assertThat(table.report().text()).containsPattern("uaf +250 +14.00 +1.40 ");
  }

  @Test
  void whatWasNotMeasuredIsLeftOut() {
    var table = new CostTable(List.of("floor"), false, false);
    table.add("floor", 10, new Cpu(100, 0, 0));

    assertThat(table.report().json())
        .containsKey("cpuMsPerLogin")
        .doesNotContainKeys("jitMsPerLogin", "ratioWithoutJit", "databaseMsPerLogin");
  }
}
