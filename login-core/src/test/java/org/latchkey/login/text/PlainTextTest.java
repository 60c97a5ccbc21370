package org.latchkey.login.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlainTextTest {
  @Property(seed = "1", tries = 500)
  void anyNameBecomesOneShortVisibleLine(@ForAll String text) {
    String name = PlainText.name(text);

    assertThat(name.codePointCount(0, name.length())).isLessThanOrEqualTo(64);
    assertThat(name).doesNotContainPattern("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202a-\\u202e]");
  }

  @Test
  void escapesAndDirectionOverridesAreDropped() {
    assertThat(PlainText.name("Shop\r\n\u001b[2J\u202eknaB ")).isEqualTo("Shop [2J knaB");
  }

  @Test
  void joinersAndWholeCharactersStay() {
    String family = "\uD83D\uDC69\u200D\uD83D\uDC67";

    assertThat(PlainText.name(family)).isEqualTo(family);
    assertThat(PlainText.line("\uD83D\uDC69".repeat(9), 5))
        .isEqualTo("\uD83D\uDC69\uD83D\uDC69...");
  }
}
