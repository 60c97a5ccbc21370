package org.latchkey.login.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortCodesTest {
  @Property(seed = "1", tries = 200)
  void codeIsReadInAnyCaseAndSpacing(
      @ForAll @Chars({' ', '-', '\t', '\u00a0', '\u2013'}) String gap,
      @ForAll @IntRange(max = 9) int place) {
    String code = ShortCodes.random();
    String typed = code.substring(0, place).toLowerCase(Locale.ROOT) + gap + code.substring(place);

    assertThat(ShortCodes.parse(typed)).hasValue(code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "BCDF-GHJ", "BCDF-GHJKL", "ABCD-EFGH", "BCDF-GHJ1", "BCDF.GHJK"})
  void anythingElseIsNoCode(String typed) {
    assertThat(ShortCodes.parse(typed)).isEmpty();
  }
}
