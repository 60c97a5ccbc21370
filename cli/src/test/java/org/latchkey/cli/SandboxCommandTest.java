package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SandboxCommandTest {
  private static final String RECORD =
      """
      {"number": "+12025550142", "simChangedAt": "2027-01-31T18:50:07Z", "lost": true, "inbox": [%s]}""";
  private static final String TEXT =
      "{\"sentAt\": \"2027-01-31T18:51:00Z\", \"text\": \"Code %d.\"}";

  private final CannedServer keycloak = new CannedServer();
  private final Shell shell = new Shell();

  @BeforeEach
  void findDemo(@TempDir Path data) throws IOException {
    String demo = "{\"url\": \"%s\", \"adminUser\": \"admin\", \"adminPassword\": \"secret\"}";
    Files.writeString(data.resolve("demo.json"), demo.formatted(keycloak.url()));
    shell.environment.put("LATCHKEY_DATA", data.toString());
    keycloak.reply("token", 200, "{\"access_token\": \"access\"}");
    keycloak.reply("subscribers", 200, RECORD.formatted(""));
  }

  @AfterEach
  void closeServer() {
    keycloak.close();
  }

  @Test
  void newestTextStandsAlone() {
    String inbox = TEXT.formatted(222222) + "," + TEXT.formatted(111111);
    keycloak.reply("subscribers", 200, RECORD.formatted(inbox));

    Shell.Result result = shell.run("sandbox", "inbox", "+1", "202", "555", "0142");

    assertThat(result).isEqualTo(new Shell.Result(0, "Code 222222." + System.lineSeparator(), ""));
    assertThat(keycloak.calls.get(1))
        .isEqualTo(
            new CannedServer.Call(
                "/admin/realms/mno/sandbox-operator/subscribers",
                "Bearer access",
                "{\"number\":\"+1 202 555 0142\"}"));
  }

  @Test
  void lostSimIsReplaced() throws IOException {
    Shell.Result result = shell.run("sandbox", "replace-sim", "2025550142", "--lost", "--json");

    assertThat(result.json().path("simChangedAt").asText()).isEqualTo("2027-01-31T18:50:07Z");
    assertThat(keycloak.calls.get(1).body()).contains("\"event\":\"replace-sim\",\"lost\":true");
  }

  @Test
  void eachFailureHasItsCauseAndExitCode() {
    shell.run("sandbox", "inbox", "2025550142").assertFailed(1, "no text message");
    shell.run("sandbox", "inbox").assertFailed(2, "PHONE");
    shell.run("sandbox").assertFailed(2, "subcommand");

    keycloak.reply(
        "subscribers", 400, "{\"error\": \"invalid_number\", \"message\": \"Not valid.\"}");
    shell.run("sandbox", "replace-sim", "12").assertFailed(2, "Not valid.");

    keycloak.reply("subscribers", 404, "{}");
    shell.run("sandbox", "inbox", "2025550142").assertFailed(1, "no sandbox operator");
  }
}
