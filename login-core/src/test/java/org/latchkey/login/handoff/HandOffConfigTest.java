package org.latchkey.login.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandOffConfigTest {
  @ParameterizedTest
  @CsvSource({"' 45 ', 45", "900, 900", "'', 120", "0, 120", "901, 120", "2 min, 120", "-5, 120"})
  void lifespanIsAsTypedOrElseTheUsualOne(String typed, int seconds) {
    assertThat(HandOffConfig.from(Map.of("lifespanSeconds", typed)).lifespan()).hasSeconds(seconds);
  }
}
