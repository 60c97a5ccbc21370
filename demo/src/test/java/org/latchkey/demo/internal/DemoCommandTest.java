package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoCommandTest {
  @Test
  void portIs8080ByDefault() {
    assertThat(DemoCommand.parse().port).isEqualTo(8080);
  }

  @Test
  void dataFolderIsTheOptionThenTheVariableThenTheDefault() {
    var variable = Map.of("LATCHKEY_DATA", "variable");

    assertThat(DemoCommand.parse("--data", "@option").dataFolder(variable)).hasToString("@option");
    assertThat(DemoCommand.parse().dataFolder(variable)).hasToString("variable");
    assertThat(DemoCommand.parse().dataFolder(Map.of("LATCHKEY_DATA", "")))
        .hasToString(".latchkey");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--port", "--port=x", "--port=0", "--port=65535", "--data=", "--what", "extra"})
  void wrongCallGivesExitCode2(String argument) {
    assertThatThrownBy(() -> new Ports(DemoCommand.parse(argument).port))
        .hasFieldOrPropertyWithValue("exitCode", 2);
  }

  @Test
  void settingsForAnotherKeycloakDoNotReachOurs() {
    var environment =
        new HashMap<>(Map.of("KC_DB_URL", "theirs", "QUARKUS_HTTP_HOST", "any", "TZ", "UTC"));

    KeycloakProcess.dropServerSettings(environment);

    assertThat(environment).containsOnlyKeys("TZ");
  }

  @Test
  void jsonOutputIsOneDocumentEvenIfTheDemoFailsLater() {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var output = new Output(true, out, err);

    output.result(Map.of("url", "u"), "ready");
    output.fail(DemoFailure.refused("failed", "\033[2Jgone"));

    assertThat(out.toString(UTF_8)).isEqualTo("{\"url\":\"u\"}\n");
    assertThat(err.toString(UTF_8)).isEqualTo("ready\n?[2Jgone\n");
  }

  @Test
  void welcomeInTheCheckoutGivesTheShortCommands() {
    Path checkout = Path.of("/src/latchkey");

    assertThat(
            new Welcome(checkout, checkout, checkout.resolve(".latchkey"), new Ports(8080)).text())
        .startsWith("Latchkey is ready\n")
        .contains("http://localhost:8081", " ./latchkey wallet open 'LINK'")
        .doesNotContain("LATCHKEY_DATA");
  }

  @Test
  void welcomeElsewhereGivesCommandsThatCanBePasted() {
    var welcome = new Welcome(Path.of("/my src"), Path.of("/"), Path.of("/it's"), new Ports(8080));

    assertThat(welcome.text()).contains("LATCHKEY_DATA='/it'\\''s' '/my src/latchkey' invite");
  }
}
