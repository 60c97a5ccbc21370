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
  private static final Addresses LOCAL = Addresses.local(new Ports(8080));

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
    assertThatThrownBy(() -> DemoCommand.parse(argument).addresses())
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

    assertThat(new Welcome(checkout, checkout, checkout.resolve(".latchkey"), LOCAL).text())
        .startsWith("Latchkey is ready\n")
        .contains("tour: http://localhost:8081/\n", " ./latchkey invite")
        .doesNotContain("LATCHKEY_DATA", "public");
  }

  @Test
  void welcomeUnderPublicAddressesSaysWhatTheyExpose() {
    var addresses = Addresses.of(new Ports(8080), "https://id.example", "https://shop.example");

    assertThat(new Welcome(Path.of("/"), Path.of("/"), Path.of("/data"), addresses).text())
        .contains(
            "https://shop.example/", "http://localhost:8080/admin/", "counter", "/realms/master");
  }

  @Test
  void welcomeElsewhereGivesCommandsThatCanBePasted() {
    var welcome = new Welcome(Path.of("/my src"), Path.of("/"), Path.of("/it's"), LOCAL);

    assertThat(welcome.text()).contains("LATCHKEY_DATA='/it'\\''s' '/my src/latchkey' invite");
  }
}
