package org.latchkey.login.factors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.userprofile.ValidationException;

class LevelSettingsTest {
  private static String complaint(String key, String value) {
    return catchThrowableOfType(
            ValidationException.class, () -> LevelSettings.parse(Map.of(key, value)))
        .getErrors()
        .get(0)
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aal4: device | begin with aal1, aal2 or aal3",
        "aal2 device | begin with aal1, aal2 or aal3",
        "aal2: pasword | pasword is no factor",
        "aal2: password, sim | password, sim is no factor",
        "aal2: password + | a factor is missing",
        "aal2: sim + sim | a factor counts only once",
        "aal2: password + behaviour | behaviour never raises a level"
      })
  void badRowIsNamed(String row, String cause) {
    assertThat(complaint("rows", "aal1: sim\n\n" + row))
        .startsWith("Line 3 (" + row + "): " + cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0m", "-1h", "3600", "1.5h", "99999d", "soon"})
  void badTimeIsNamed(String time) {
    assertThat(complaint("aal2MaxIdle", time)).startsWith("Idle limit of aal2: " + time + " is no");
  }

  @Test
  void tableHasLimits() {
    assertThat(complaint("rows", "# aal1: sim")).contains("1 to 100 rows, and has 0");
    assertThat(complaint("rows", "aal1: sim\n".repeat(101))).contains("and has 101");
    assertThat(complaint("rows", "#".repeat(20_001))).contains("longer than 20000");
  }

  @Test
  void pastedTextIsReadLikeCleanText() {
    var pasted =
        Map.of(
            "rows",
            "\uFEFFAAL1 :\tSim\r\n\r\naal2:password+\u00A0sim # NIST\r\n",
            "aal2MaxAge",
            " 2 H");
    var clean = Map.of("rows", "aal1: sim\naal2: password + sim", "aal2MaxAge", "120m");

    assertThat(LevelSettings.parse(pasted)).isEqualTo(LevelSettings.parse(clean));
  }

  @Test
  void topLevelIsOffUntilItsRowsAreSwitchedOn() {
    String shown = LevelSettings.FORM.get(0).getDefaultValue().toString();

    assertThat(LevelSettings.parse(Map.of("rows", shown)).highest()).isEqualTo(2);
    assertThat(LevelSettings.parse(Map.of("rows", shown.replace("#", ""))).highest()).isEqualTo(3);
  }

  @Property(seed = "1", tries = 300)
  void anyTextIsATableThatNeedsAFactorOrIsRefusedInOneLine(@ForAll("texts") String text) {
    try {
      assertThat(LevelSettings.parse(Map.of("rows", text)).levelOf(List.of())).isZero();
    } catch (ValidationException e) {
      assertThat(e.getErrors().get(0).getMessage()).hasLineCount(1).hasSizeLessThan(600);
    }
  }

  @Provide
  Arbitrary<String> texts() {
    var words = Arbitraries.of("aal1:", "aal3: sim", "\n", "+", "#", " ", "device", "behaviour");
    return Arbitraries.oneOf(words, words, Arbitraries.strings().ofMaxLength(4))
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }
}
