package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.SharedFolder;

class InspectIdemixCommandTest {
  private static final String IRMA = "upstream/irmago-proofs.json";

  private final Shell shell = new Shell();

  @TempDir Path folder;

  private static JsonNode vector(String file, String name) throws IOException {
    JsonNode cases = new ObjectMapper().readTree(shared(file).toFile()).get("cases");
    return cases
        .valueStream()
        .filter(vector -> vector.get("name").asText().startsWith(name))
        .findFirst()
        .orElseThrow();
  }

  private static Path shared(String file) {
    return SharedFolder.resolve("vectors/idemix/" + file);
  }

  private String save(Object content) throws IOException {
    return Files.writeString(folder.resolve("proofs.json"), content.toString()).toString();
  }

  /** With each key behind a flag of its own, and the file straight after the last. */
  private Shell.Result inspect(JsonNode vector, String file, String... more) {
    JsonNode verifier = vector.get("verifier");
    List<String> args = new ArrayList<>(List.of("inspect", "idemix"));
    args.addAll(List.of("--context", verifier.get("context").asText()));
    args.addAll(List.of("--nonce", verifier.get("nonce").asText()));
    args.addAll(List.of(more));
    verifier
        .findValuesAsText("key")
        .forEach(key -> args.addAll(List.of("--key", shared(key).toString())));
    args.add(file);
    return shell.run(args.toArray(String[]::new));
  }

  @Test
  void irmaProofUnderA1024BitKeyIsPrintedAndValid() throws Exception {
    JsonNode vector = vector(IRMA, "disclosure");
    Shell.Result result = inspect(vector, save(vector));
    assertThat(result.exitCode()).isZero();
    assertThat(result.out()).contains("text: 456", "hidden: 0, 2, 3, 5", "Valid.");
  }

  @Test
  void severalKeysMayFollowOneFlag() throws Exception {
    JsonNode vector = vector("generated/bound.json", "two issuers, one secret");
    List<String> keys = vector.get("verifier").findValuesAsText("key");
    Shell.Result result =
        shell.run(
            "inspect",
            "idemix",
            "--json",
            "--key",
            shared(keys.get(0)).toString(),
            shared(keys.get(1)).toString(),
            "--context",
            "AQ==",
            "--nonce",
            vector.at("/verifier/nonce").asText(),
            save(vector));
    assertThat(result.json().get("valid").asBoolean()).isTrue();
    assertThat(result.json().at("/proofs/0/disclosed/3/text").asText()).isEqualTo("yes");
  }

  @Test
  void rangeAndRevocationAreReported() throws Exception {
    JsonNode range = vector("latchkey/range-extended.json", "m <= 20081221");
    assertThat(inspect(range, save(range), "--json").json().at("/proofs/0/ranges"))
        .hasToString("[{\"index\":4,\"atMost\":\"20081221\"}]");
    JsonNode unrevoked = vector("generated/nonrevocation.json", "accumulator 3, after");
    Shell.Result result = inspect(unrevoked, save(unrevoked));
    assertThat(result.out()).contains("notRevokedAtIndex: 3", "Valid.");
  }

  @ParameterizedTest
  @CsvSource({
    "latchkey/must-reject.json, other nonce, does not follow",
    "latchkey/must-reject.json, empty list, no proof",
    "latchkey/must-reject.json, missing v_response, v_response is missing",
    "latchkey/must-reject.json, index both, either hidden or disclosed",
    "latchkey/must-reject.json, signature offered, attribute-based signature",
    "generated/bound.json, 'two issuers, different', different secrets",
    "generated/range.json, m >= m, without the extended context"
  })
  void invalidProofEndsWithOneAndTheCause(String file, String name, String cause) throws Exception {
    JsonNode vector = vector(file, name);
    Shell.Result result = inspect(vector, save(vector), "--json");
    result.assertFailed(1, cause);
    assertThat(result.json().get("valid")).hasToString("false");
  }

  @Test
  void fileSavedAsUtf16InACodeFenceIsRead() throws Exception {
    JsonNode vector = vector(IRMA, "disclosure");
    String fenced = "```json\r\n" + vector.toPrettyString() + "\r\n```\r\n";
    Path file = Files.writeString(folder.resolve("wide.json"), fenced, UTF_16);
    assertThat(inspect(vector, file.toString()).exitCode()).isZero();
  }

  @Test
  void unreadableProofsEndWithTwo() throws Exception {
    JsonNode vector = vector(IRMA, "disclosure");
    inspect(vector, save("{\"proofs\":")).assertFailed(2, "is not valid JSON");
    inspect(vector, save("{}")).assertFailed(2, "proofs is missing");
    inspect(vector, save(vector("generated/bound.json", "two issuers")))
        .assertFailed(2, "one key for each proof: 2, not 1");
  }

  @Test
  void wrongCallEndsWithTwo() throws Exception {
    String file = save("{}");
    shell
        .run("inspect", "idemix", "--key", file, "--context", "AQ==", "--nonce", "AQ==", file)
        .assertFailed(2, "cannot be read as a public key");
    shell
        .run("inspect", "idemix", "--key", file, "--context", "AQ==", "--nonce", "1", file)
        .assertFailed(2, "--nonce must be standard base64");
    shell
        .run("inspect", "idemix", "--key", file, "--context", "AQ==", "--nonce", "AQ==")
        .assertFailed(2, "Name the DISCLOSURE");
  }
}
