package org.latchkey.protocols.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordsTest {
  private static final String CONTRACT =
      """
      {"trait":"keystrokes","keys":[[0,96],[210,301]]}
      {"trait":"swipe","points":[[0,120,900,0.4],[16,124,860,0.5]]}
      {"trait":"gait","samples":[[0,0.1,9.7,0.3],[20,0.2,9.9,0.1]]}
      """;

  @Test
  void countsTraitsWhateverTheLineEnds() throws BadRecord {
    String features = "{\"trait\":\"swipe\",\"features\":{\"duration\":212,\"length\":-388.5}}";
    Records records = Records.parse("\uFEFF" + CONTRACT.replace("\n", "\r\n\r\n") + features);

    assertThat(records.traits()).containsExactly(Trait.values());
    assertThat(records.count(Trait.SWIPE)).isEqualTo(2);
    assertThat(records.only(Set.of(Trait.GAIT)).traits()).containsExactly(Trait.GAIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keystrokes | "keys":[]                               | is empty
          keystrokes | "keys":[[0,90]]                         | one key
          keystrokes | "keys":[[0,90],[200,290],[400,490]]     | is constant
          keystrokes | "keys":[[0,0],[0,0]]                    | is constant
          keystrokes | "keys":[[-5,90],[200,280]]              | negative time
          keystrokes | "keys":[[0,90],[200,180]]               | out of order
          keystrokes | "keys":[[300,390],[200,280]]            | out of order
          keystrokes | "keys":[[0,NaN],[200,280]]              | non-finite
          keystrokes | "keys":[[0,90],[200,1e999]]             | non-finite
          keystrokes | "keys":[[0,90],[200,9000000]]           | oversized
          keystrokes | "keys":[[0,90,1],[200,280,2]]           | lists of 2 numbers
          keystrokes | "keys":[[0,"90"],[200,280]]             | only numbers
          keystrokes | "points":[]                             | keys is missing
          keystrokes | "keys":[[0,90]                          | not valid JSON
          swipe      | "points":[[0,5,5,1],[9,5,5,1]]          | is constant
          swipe      | "points":[[0,5,5,-1],[9,6,5,1]]         | negative pressure
          swipe      | "points":[[0,5,5,1],[9,6,1e200,1]]      | oversized
          swipe      | "features":{}                           | is empty
          swipe      | "features":{"a":0,"b":0,"c":0}          | is constant
          swipe      | "features":{"a":-Infinity}              | non-finite
          swipe      | "features":{"<b>":null}                 | a feature must be a number
          gait       | "samples":[[0,0,9.8,0],[20,0,9.8,0]]    | is constant
          gait       | "samples":[[20,0,9.8,0],[0,1,9.8,0]]    | out of order
          voice      | "keys":[]                               | unknown trait
          """)
  void badRecordIsNamedWithItsLineAndCause(String trait, String members, String cause) {
    assertThatThrownBy(
            () -> Records.parse(CONTRACT + "\n{\"trait\":\"" + trait + "\"," + members + "}"))
        .isInstanceOf(BadRecord.class)
        .hasMessageStartingWith("The record on line 5 ")
        .hasMessageContaining(cause);
  }

  @Test
  void batchHasLimits() {
    assertThatThrownBy(() -> Records.parse(" \n")).hasMessageContaining("no records");
    assertThatThrownBy(() -> Records.parse("é".repeat(Records.MAX_BYTES / 2 + 1)))
        .hasMessageContaining("oversized");
    assertThatThrownBy(() -> Records.parse("x\n".repeat(Records.MAX_RECORDS + 1)))
        .hasMessageContaining("too many");
    String keys = "{\"trait\":\"keystrokes\",\"keys\":[" + "[0,1],".repeat(100) + "[0,1]]}";
    assertThatThrownBy(() -> Records.parse(keys)).hasMessageContaining("more than 100 keys");
  }

  @Property(tries = 500, seed = "5")
  void damagedRecordsAreRefusedOrGetAFiniteScore(
      @ForAll @IntRange(max = 9999) int place, @ForAll @IntRange(max = 15) int replacement)
      throws BadRecord {
    var engine = new Engine(Settings.defaults());
    var alice = new Person(1);
    Profiles profiles =
        engine.enrol(
            Profiles.empty(),
            Records.parse(
                alice.typings(4) + alice.swipes(4, 1) + alice.features(Trait.GAIT, 4, 6)));
    var text =
        new StringBuilder(alice.typings(3) + alice.swipes(1, 1) + alice.features(Trait.GAIT, 2, 6));
    text.setCharAt(place % text.length(), "0099e-.,[]{}\":\n ".charAt(replacement));
    try {
      Records records = Records.parse(text.toString());
      assertThat(engine.judge(profiles, records, Population.none()).score()).isFinite();
    } catch (BadRecord e) {
      assertThat(e).hasMessageMatching("The record on line \\d .*\\.");
    }
  }
}
