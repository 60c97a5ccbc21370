package org.latchkey.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class TerminalTextTest {
  @Property(tries = 200, seed = "1")
  void noControlCharacterSurvivesAndJsonKeepsItsMeaning(@ForAll String text) throws IOException {
    var mapper = new ObjectMapper();

    assertThat(TerminalText.safe(text)).doesNotContainPattern("[\\p{Cc}\\u202A-\\u202E]");
    assertThat(mapper.readValue(TerminalText.safe(mapper.writeValueAsString(text)), String.class))
        .isEqualTo(text);
  }

  @Example
  void everyScriptStaysAsItIs() {
    String names = "Zoë Ελένη 山田 علی\u200Cرضا 🔑";

    assertThat(TerminalText.safe(names)).isEqualTo(names);
  }

  @Example
  void aValueKeepsTheJoinersAndSpacesThatSpellIt() {
    String names = "Zoë Ελένη 山田\u3000太郎 علی\u200Cرضا ශ්\u200Dරී മോഹന്\u200D";

    assertThat(TerminalText.exact(names)).isEqualTo(names);
  }

  @Example
  void aValueShowsWhatWouldLeaveNoTrace() {
    assertThat(TerminalText.exact(" C\u200DY  Z\u00A0\u3164\uFE01 "))
        .isEqualTo("\\u0020C\\u200dY\\u0020\\u0020Z\\u00a0\\u3164\\ufe01\\u0020");
    assertThat(TerminalText.exact("علی\u200C\u200Cرضا\u200D"))
        .isEqualTo("علی\\u200c\\u200cرضا\\u200d");
  }

  @Property(tries = 200, seed = "2")
  void noTagOnALatinValueGoesUnseen(
      @ForAll
          @Chars({
            ' ', '\u00AD', '\u034F', '\u180B', '\u200C', '\u200D', '\u2800', '\u3000', '\uFE0F'
          })
          @StringLength(min = 1, max = 6)
          String tag) {
    assertThat(TerminalText.exact(tag + "CY" + tag))
        .matches("(\\\\u\\p{XDigit}{4})+CY(\\\\u\\p{XDigit}{4})+");
  }
}
