package org.latchkey.tests.bench.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorRatesTest {
  private static DoubleStream range(int from, int until) {
    return IntStream.range(from, until).asDoubleStream();
  }

  @Test
  void overlapGivesTheRates() {
    var rates = new ErrorRates(range(80, 180), range(0, 100));

    assertThat(rates.equalErrorRate()).isEqualTo(10);
    assertThat(rates.falseRejectsAtOnePercent()).isEqualTo(19);
    assertThat(rates.falseAccepts(95)).isEqualTo(5);
  }

  @Test
  void tiesAreInterpolated() {
    assertThat(new ErrorRates(DoubleStream.of(1, 1), DoubleStream.of(1)).equalErrorRate())
        .isEqualTo(50);
  }
}
