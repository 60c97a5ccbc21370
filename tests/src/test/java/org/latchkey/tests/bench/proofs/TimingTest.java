package org.latchkey.tests.bench.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimingTest {
  @Test
  void theRatioComparesEachTurnWithItsNeighbour() {
    Timing timing = Timing.ofAlternating(1, 4, 2, 8, 9, 3);

    assertThat(timing.millis()).isEqualTo(2);
    assertThat(timing.plainMillis()).hasValue(4);
    assertThat(timing.ratio()).hasValue(0.25);
  }
}
