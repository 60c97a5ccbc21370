package org.latchkey.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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
}
