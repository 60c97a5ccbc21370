package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.SharedFolder;
import org.latchkey.protocols.risk.PopulationFile;

class RiskCommandTest {
  private Path file;

  @BeforeEach
  void saveTable(@TempDir Path folder) throws IOException {
    file = folder.resolve("people.csv");
    Files.writeString(file, "town,pay\nRome,<=5\nRome,<=5\nRome,>5\nOslo,>5\nOslo,>5\nBern,>5\n");
  }

  @Test
  void jsonHasTheContractsMembers() {
    Shell.Result result = risk("--json", "pay=>5");

    assertThat(result.exitCode()).isZero();
    assertThat(result.out())
        .isEqualToIgnoringWhitespace(
            """
            {"population": 6, "anonymitySet": 4, "bits": 0.584963,
             "inferences": [{"attribute": "town", "value": "Oslo", "probability": 0.5}]}
            """);
  }

  @Test
  void plainWordsGiveThePriorToo() {
    assertThat(risk("Town=rome").out().lines())
        .containsExactly(
            "3 of the 6 people in the table match.",
            "That gives away 1.0 bits, of the 2.6 that single a person out.",
            "",
            "The best guess at each other attribute:",
            "  pay is <=5 for 66.7% of those who match, and for 33.3% of everybody",
            "So few rows overstate how sure a guess is about someone outside the table.");
  }

  @Test
  void unseenCombinationIsCalledRare() throws IOException {
    Shell.Result result = risk("--json", "town=Oslo", "pay=<=5");

    assertThat(result.exitCode()).isZero();
    assertThat(result.err()).isEmpty();
    assertThat(result.json().get("anonymitySet").toString()).isEqualTo("0");
    assertThat(result.json().get("bits").isNull()).isTrue();
    assertThat(risk("town=Oslo", "pay=<=5").out()).contains("rare", "a set of 1");
  }

  @Test
  void valueThatNobodyHasGetsAHint() {
    assertThat(risk("town=Roma").err()).contains("Nobody has that town", "\"Rome\"");
  }

  @Test
  void adultGivesItsKnownFigures() throws IOException {
    file = SharedFolder.resolve("data/population-adult/adult.csv.gz");

    JsonNode result = risk("--json", "sex=Male", "education=Masters").json();

    assertThat(result.get("anonymitySet").asInt()).isEqualTo(1812);
    assertThat(result.get("bits").asDouble()).isEqualTo(4.752467);
    assertThat(result.get("inferences"))
        .map(JsonNode::toString)
        .hasSize(14)
        .contains("{\"attribute\":\"income\",\"value\":\">50K\",\"probability\":0.645143}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "age=39 | has no attribute age. It has: town, pay.",
        "town | NAME=VALUE, not \"town\"",
        "=Rome | NAME=VALUE, not \"=Rome\"",
        "town=Rome TOWN=Oslo | town is given twice",
        "--json | Missing required parameter"
      })
  void wrongCallIsExplained(String arguments, String cause) {
    risk(arguments.split(" ")).assertFailed(2, cause);
  }

  @Test
  void raggedFileIsUnreadable() throws IOException {
    Files.writeString(file, "town,pay\nRome,1\nOslo\n");

    Shell.Result result = risk("--json", "town=Rome");

    result.assertFailed(2, "people.csv: Line 3 has 1 cell");
    assertThat(result.json().get("error").asText()).isEqualTo("unreadable");
  }

  @Test
  void missingFileIsUnreadable() throws IOException {
    Files.delete(file);

    risk("town=Rome").assertFailed(2, "There is no file");
  }

  @Test
  void fileThatIsTooLargeIsRefusedUnread() throws IOException {
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(PopulationFile.MAX_BYTES + 1);
    }

    risk("town=Rome").assertFailed(2, "larger than the limit of 2,000,000,000 bytes");
  }

  private Shell.Result risk(String... arguments) {
    Stream<String> command = Stream.of("risk", "--population", file.toString());
    return new Shell().run(Stream.concat(command, Stream.of(arguments)).toArray(String[]::new));
  }
}
