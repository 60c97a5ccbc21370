package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BehaviourScoreCommandTest {
  private static final int QUICK = 70;
  private static final int SLOW = 150;
  private static final String NEGATIVE = "{\"trait\":\"keystrokes\",\"keys\":[[-1,9],[20,31]]}";

  private final Random random = new Random(5);
  private @TempDir Path folder;
  private String enrolment = "";

  @BeforeEach
  void aliceIsQuick() {
    enrolment =
        typings(QUICK, 30)
            .map(record -> record.replace("{", "{\"user\":\"alice\","))
            .collect(Collectors.joining("\n", "", "\n"));
  }

  private Stream<String> typings(int pace, int count) {
    return Stream.generate(
            () -> {
              var keys = new StringJoiner(",", "{\"trait\":\"keystrokes\",\"keys\":[", "]}");
              for (int key = 0, down = 0; key < 10; key++, down += 2 * pace + random.nextInt(60)) {
                keys.add("[" + down + "," + (down + pace + random.nextInt(40)) + "]");
              }
              return keys.toString();
            })
        .limit(count);
  }

  private static String probe(String user, Stream<String> records) {
    return records.collect(
        Collectors.joining(",", "{\"user\":\"" + user + "\",\"records\":[", "]}\n"));
  }

  private Shell.Result score(String probes, String... options) throws IOException {
    return score(Files.writeString(folder.resolve("probes"), probes), options);
  }

  private Shell.Result score(Path probes, String... options) throws IOException {
    Path first = Files.writeString(folder.resolve("enrolment"), enrolment);
    Stream<String> call = Stream.of("behaviour", "score", first.toString(), probes.toString());
    return new Shell().run(Stream.concat(call, Stream.of(options)).toArray(String[]::new));
  }

  private static Stream<String> verdicts(Shell.Result result) {
    return result
        .out()
        .lines()
        .map(line -> line.replaceAll("\\{\"score\":[-.\\dE]+,\"verdict\":\"(\\w+)\"}", "$1"));
  }

  @Test
  void eachProbeGetsALineAndLeavesNoTrace() throws IOException {
    String own = probe("alice", typings(QUICK, 10));

    Shell.Result result =
        score(own + own + probe("alice", typings(SLOW, 5)) + probe("bob", typings(QUICK, 5)));

    assertThat(verdicts(result)).containsExactly("match", "match", "mismatch", "insufficient");
    assertThat(result.err()).isEmpty();
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void userIsTheSameHoweverAnAccentIsComposed() throws IOException {
    enrolment = enrolment.replace("alice", "alicé");
    String decomposed = Normalizer.normalize("alicé", Normalizer.Form.NFD);

    assertThat(verdicts(score(probe(decomposed, typings(QUICK, 10))))).containsExactly("match");
  }

  @Test
  void jsonIsOneDocument() throws IOException {
    var document = score(probe("alice", typings(SLOW, 5)).repeat(2), "--json").json();

    assertThat(document.findValuesAsText("verdict")).containsExactly("mismatch", "mismatch");
    assertThat(document.at("/enrolment/lines").asInt()).isEqualTo(30);
  }

  @Test
  void oddRecordIsNamedAndCostsOnlyItsProbeTheVerdict() throws IOException {
    enrolment += NEGATIVE.replace("{", "{\"user\":7,");
    String odd = probe("alice", Stream.concat(typings(QUICK, 10), Stream.of(NEGATIVE)));

    Shell.Result result = score(odd + probe("alice", typings(QUICK, 10)).repeat(19));

    assertThat(verdicts(result)).hasSize(20).startsWith("insufficient", "match");
    assertThat(result.err())
        .contains("The record on line 31 has a negative", "Record 11 on line 1 has a negative");
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void manyRefusalsFailTheRunAfterAllIsPrinted() throws IOException {
    Shell.Result result =
        score(probe("alice", enrolment.lines().limit(5)) + probe("alice", Stream.empty()));

    result.assertFailed(1, "is a copy");
    assertThat(verdicts(result)).containsExactly("insufficient", "insufficient");
  }

  @Test
  void fileIsReadHoweverItWasSaved() throws IOException {
    String probes = probe("alice", typings(QUICK, 5)) + probe("alice", typings(SLOW, 5));
    Path saved =
        Files.writeString(folder.resolve("saved"), probes.replace("\n", "\r\n\r\n"), UTF_16);

    assertThat(score(saved)).isEqualTo(score(probes));
  }

  @Test
  void unreadableInputIsNamed() throws IOException {
    score("\r\n{\"user\":").assertFailed(2, "probes: line 2 is not valid JSON");
    score("{\"records\":[]}").assertFailed(2, "user is missing");
    score("\n").assertFailed(2, "is empty");
    score(folder.resolve("absent")).assertFailed(2, "There is no file");
    score(Files.write(folder.resolve("latin"), new byte[] {'{', (byte) 0xE9, '}'}))
        .assertFailed(2, "is not UTF-8 text");
  }
}
