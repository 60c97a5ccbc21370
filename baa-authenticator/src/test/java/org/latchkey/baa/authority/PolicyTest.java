package org.latchkey.baa.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.behaviour.Settings;

class PolicyTest {
  @Test
  void emptyFormGivesTheDefaults() {
    assertThat(Policy.from(Map.of()))
        .isEqualTo(
            new Policy(
                "copper wind",
                Settings.defaults(),
                Duration.ofMinutes(5),
                3,
                Duration.ofHours(72)));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.001", "2.5, 0.025", "10, 0.1"})
  void falseAcceptRateIsTypedInPercent(String percent, double rate) {
    assertThat(Policy.from(Map.of("falseAcceptPercent", percent)).engine().falseAcceptRate())
        .isEqualTo(rate);
  }

  @Test
  void phraseIsTakenInAnyCase() {
    assertThat(Policy.from(Map.of("phrase", " Silver Moth ")).phrase()).isEqualTo("silver moth");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "short",
        "two  spaces",
        "grüne wiese",
        "digits 123",
        "a phrase that is far too long for anybody to type"
      })
  void phraseThatTheWalletsKeyboardCannotTypeIsRefused(String phrase) {
    assertThatThrownBy(() -> Policy.from(Map.of("phrase", phrase))).hasMessageContaining("8 to 40");
  }
}
