package org.latchkey.protocols.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.risk.Assessment.Inference;
import org.latchkey.protocols.risk.Assessment.UnseenValue;

class PopulationTest {
  private static final String TOWN =
      """
      Home Town,job,pet
      Rome,cook,cat
      Rome,cook,Dog
      Oslo,nurse,cat
      Oslo,nurse,cat
      """;

  @Test
  void valuesAreCountedJointly() throws Exception {
    Assessment assessment = assess(TOWN, Map.of("home_town", "Rome", "job", "cook"));

    assertThat(assessment.anonymitySet()).isEqualTo(2);
    assertThat(assessment.bits()).hasValue(1);
  }

  @Test
  void greatestRiseComesFirstAndATieGoesByAsciiOrder() throws Exception {
    assertThat(assess(TOWN, Map.of("HOME-TOWN", "Rome")).inferences())
        .containsExactly(
            new Inference("job", "cook", 1, 0.5), new Inference("pet", "Dog", 0.5, 0.25));
  }

  @Test
  void unseenCombinationHasNoBitsAndFallsBackToThePrior() throws Exception {
    Assessment assessment = assess(TOWN, Map.of("home town", "Rome", "job", "nurse"));

    assertThat(assessment.anonymitySet()).isZero();
    assertThat(assessment.bits()).isEmpty();
    assertThat(assessment.inferences()).containsExactly(new Inference("pet", "cat", 0.75, 0.75));
    assertThat(assessment.unseenValues()).isEmpty();
  }

  @Test
  void valueThatNobodyHasIsPointedOut() throws Exception {
    assertThat(assess(TOWN, Map.of("pet", "cats", "job", "cook")).unseenValues())
        .containsExactly(new UnseenValue("pet", "cat"));
  }

  @Test
  void unknownAttributeIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> assess(TOWN, Map.of("age", "39")));
  }

  @Test
  void valueIsReportedInItsCommonestSpelling() throws Exception {
    assertThat(assess("pet\nCAT\nCat\ndog\nCat\n", Map.of()).inferences())
        .containsExactly(new Inference("pet", "Cat", 0.75, 0.75));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Straße | STRASSE | 1
          Zoë | Zoe\u0308 | 1
          ３９ | 39 | 1
          39.0 | 39 | 1
          39,00 | 39 | 1
          3.9E+01 | 39 | 1
          '' | '' | 1
          ? | ? | 1
          ? | '' | 0
          Zoë | Zoe | 0
          2.000 | 2 | 0
          1.10 | 1.1 | 0
          01234 | 1234 | 0
          1E5 | 100000 | 0
          """)
  void spellingsMatchOnlyIfTheyMustMeanTheSame(String cell, String asked, int matches)
      throws Exception {
    assertThat(assess("a;b\nx;" + cell, Map.of("b", asked)).anonymitySet()).isEqualTo(matches);
  }

  @Test
  void countsStayExactBeyondTwoBytesOfValues() throws Exception {
    var table = new StringBuilder("id,rest,all\n");
    for (int id = 0; id < 70_000; id++) {
      table.append(id).append(',').append(id % 700).append(",x\n");
    }
    Population population = Tables.read(table.toString()).population();

    assertThat(population.assess(Map.of("rest", "699")).anonymitySet()).isEqualTo(100);
    assertThat(population.assess(Map.of("id", "69999")).inferences())
        .containsExactly(
            new Inference("rest", "699", 1, 1.0 / 700), new Inference("all", "x", 1, 1));
  }

  private static Assessment assess(String table, Map<String, String> disclosed) throws Exception {
    return Tables.read(table).population().assess(disclosed);
  }
}
