package org.latchkey.protocols.risk;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.SharedFolder;
import org.latchkey.protocols.risk.Assessment.Inference;

/** Against counts that were made without this code, over Becker and Kohavi's Adult. */
class GroundTruthTest {
  private static final Offset<Double> ROUNDING = within(5e-7);
  private static byte[] packed;
  private static Population adult;
  private static JsonNode truth;

  @BeforeAll
  static void readAdult() throws Exception {
    Path folder = SharedFolder.resolve("data/population-adult");
    packed = Files.readAllBytes(folder.resolve("adult.csv.gz"));
    adult = Tables.read(packed).population();
    truth = new ObjectMapper().readTree(folder.resolve("ground-truth.json").toFile());
  }

  @Test
  void anonymitySetsAreExact() {
    assertThat(truth.get("combinations")).hasSize(8);
    for (JsonNode combination : truth.get("combinations")) {
      assertThat(combination.get("anonymity_sets")).isNotEmpty();
      for (JsonNode set : combination.get("anonymity_sets")) {
        assertSet(adult.assess(values(set.get("values"))), set);
      }
    }
  }

  @Test
  void inferencesAreExact() {
    assertInferences(adult);
  }

  @Test
  void historyNarrowsStepByStep() {
    JsonNode history = truth.get("history");
    Map<String, String> told = new HashMap<>();
    assertThat(history.get("steps")).hasSize(5);
    for (JsonNode step : history.get("steps")) {
      told.putAll(values(step.get("adds")));
      Map<String, String> withHidden = new HashMap<>(told);
      withHidden.put(history.get("hidden").asText(), history.get("value").asText());

      assertSet(adult.assess(told), step);
      assertThat(adult.assess(withHidden).anonymitySet()).isEqualTo(step.get("count").asInt());
    }
  }

  @Test
  void aSpreadsheetsCopyGivesTheSameInferences() throws Exception {
    String text =
        new String(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes(), UTF_8);
    String saved = text.toUpperCase(Locale.ROOT).replace(",", " ; ").replace("\n", "\r\n\r\n");

    assertInferences(Tables.read(("Census, 1994\r\n" + saved).getBytes(UTF_16)).population());
  }

  private static void assertInferences(Population population) {
    assertThat(truth.findValues("most_likely")).hasSize(12);
    for (JsonNode question : truth.get("inference")) {
      String hidden = question.get("hidden").asText();
      assertGuess(population.assess(Map.of()), hidden, question.get("prior"));
      for (JsonNode expected : question.get("cases")) {
        Assessment assessment = population.assess(values(expected.get("values")));

        assertThat(assessment.anonymitySet()).isEqualTo(expected.get("size").asInt());
        assertThat(assertGuess(assessment, hidden, expected).prior())
            .isCloseTo(expected.get("prior_of_that_value").asDouble(), ROUNDING);
      }
    }
  }

  private static Inference assertGuess(Assessment assessment, String hidden, JsonNode expected) {
    Inference guess =
        assessment.inferences().stream()
            .filter(inference -> inference.attribute().equals(hidden))
            .findFirst()
            .orElseThrow();
    assertThat(guess.value()).isEqualToIgnoringCase(expected.get("most_likely").asText());
    assertThat(guess.probability()).isCloseTo(expected.get("probability").asDouble(), ROUNDING);
    return guess;
  }

  private static void assertSet(Assessment assessment, JsonNode expected) {
    assertThat(assessment.population()).isEqualTo(truth.get("records").asInt());
    assertThat(assessment.anonymitySet()).isEqualTo(expected.get("size").asInt());
    if (expected.get("bits").isNull()) {
      assertThat(assessment.bits()).isEmpty();
    } else {
      assertThat(assessment.bits()).hasValueCloseTo(expected.get("bits").asDouble(), ROUNDING);
    }
  }

  private static Map<String, String> values(JsonNode object) {
    Map<String, String> values = new HashMap<>();
    object.forEachEntry((name, value) -> values.put(name, value.asText()));
    return values;
  }
}
