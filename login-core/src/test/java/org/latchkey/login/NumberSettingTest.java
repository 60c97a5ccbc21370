package org.latchkey.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSettingTest {
  private static final NumberSetting RATE = new NumberSetting("rate", "Rate", "", 1, 0.1, 10);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"''|1", "' 2 '|2", "0.1|0.1", "0,5|0.5", "10|10"})
  void isReadAsAdminsTypeIt(String typed, double value) {
    assertThat(RATE.in(Map.of("rate", typed))).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "11", "-1", "NaN", "1e0", "1%"})
  void anythingElseNamesTheRange(String typed) {
    assertThatThrownBy(() -> RATE.in(Map.of("rate", typed)))
        .hasMessage("Rate must be a number from 0.1 to 10.");
  }

  @Test
  void countWithASeparatorIsAmbiguous() {
    assertThatThrownBy(() -> RATE.wholeIn(Map.of("rate", "1,000"))).hasMessageContaining("whole");
  }

  @Property(seed = "1", tries = 500)
  void valueIsInRangeOrRefused(
      @ForAll @Chars({'0', '1', '9', '.', ',', ' ', '-'}) @StringLength(max = 5) String typed) {
    try {
      assertThat(RATE.in(Map.of("rate", typed))).isBetween(0.1, 10.0);
    } catch (IllegalArgumentException refused) {
      assertThat(refused).hasMessageStartingWith("Rate must");
    }
  }
}
