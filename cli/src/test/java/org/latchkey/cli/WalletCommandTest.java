package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dialogue with the user. Whole journeys run against Keycloak, in the tests module. */
class WalletCommandTest {
  private static final String HANDLE = "h".repeat(32);
  private static final String APP_ID = "/realms/idc/latchkey-uaf/facets";

  private final CannedServer realm = new CannedServer();
  private final Shell shell = new Shell();
  private final String link = "#realm=" + realm.url() + "/realms/idc&request=" + HANDLE;

  @TempDir Path home;

  @BeforeEach
  void offerAnEnrolment() {
    shell.environment.put("HOME", home.toString());
    shell.environment.put("LATCHKEY_WALLET", home.resolve("wallet").toString());
    offer("Enrol as alice.");
    realm.reply("refuse", 200, "{}");
    realm.reply("answer", 200, "{\"username\":\"alice\",\"device\":{\"id\":\"7\",\"name\":\"A\"}}");
  }

  @AfterEach
  void stopRealm() {
    realm.close();
  }

  private void offer(String text) {
    String uafRequest =
        """
        [{"header":{"upv":{"major":1,"minor":1},"op":"Reg","appID":"%s"},"username":"alice",
          "challenge":"AAAAAAAAAAA","policy":{"accepted":[[{"aaid":["4C4B#0001"]}]]}}]"""
            .formatted(realm.url() + APP_ID);
    ObjectNode opened = new ObjectMapper().createObjectNode();
    opened.put("handle", HANDLE).put("kind", "uaf-enrol").put("expiresIn", 120);
    opened.put("realmName", text).put("text", text).put("uafRequest", uafRequest);
    realm.reply("open", 200, opened.toString());
  }

  @Test
  void aTypedYesAndANewPinEnrolAndTheListOutlivesTheRealm() throws IOException {
    Shell.Result opened = shell.typing(" Yes ", "1234", "1234").run("wallet", "open", link);

    assertThat(opened.exitCode()).as(opened.err()).isZero();
    assertThat(opened.out()).isEmpty();
    assertThat(opened.err()).contains("Enrol as alice.", realm.url(), "\"A\" of alice@idc");

    Shell.Result listed = shell.typing("1234").run("wallet", "list", "--json");
    assertThat(listed.exitCode()).isZero();
    assertThat(listed.json().at("/accounts/0/name").asText()).isEqualTo("alice@idc");
    assertThat(listed.json().at("/accounts/0/error").asText()).isEqualTo("bad_reply");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n", "yes please"})
  void anyOtherAnswerRefuses(String answer) {
    shell.typing(answer).run("wallet", "open", link).assertFailed(1, "Refused.");

    assertThat(realm.routesCalled()).containsExactly("open", "refuse");
  }

  @Test
  void withoutAnAnswerOrAPinTheRequestStaysOpen() {
    shell.run("wallet", "open", link).assertFailed(2, "--yes or --deny");
    shell.run("wallet", "open", link, "--yes").assertFailed(2, "LATCHKEY_PIN");
    shell.typing("1234", "1235").run("wallet", "open", link, "--yes").assertFailed(2, "differ");

    assertThat(realm.routesCalled()).containsOnly("open");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aRealmsTextCannotSteerTheTerminal() throws IOException {
    String text = "a\033[2J\nRealm: bank\u202E\u009B";
    offer(text);

    Shell.Result result = shell.run("wallet", "open", link, "--deny", "--json");

    assertThat(result.exitCode()).isZero();
    assertThat(result.err() + result.out())
        .doesNotContain("\033", "\nRealm: bank", "\u202E", "\u009B");
    assertThat(result.json().get("text").asText()).isEqualTo(text);
  }

  @Test
  void homeCountsBeforeOrAfterTheCommandAndOverTheEnvironment() throws IOException {
    Files.writeString(home.resolve("wallet.sealed"), "damaged");

    assertThat(shell.run("wallet", "list").exitCode()).isZero();
    shell.run("wallet", "--home", home.toString(), "list").assertFailed(2, "damaged");
    shell.run("wallet", "list", "--home", home.toString()).assertFailed(2, "damaged");
  }

  @Test
  void theDefaultHomeIsInTheDataFolder() throws IOException {
    Path folder = Files.createDirectories(home.resolve("latchkey/wallet"));
    Files.writeString(folder.resolve("wallet.sealed"), "damaged");
    shell.environment.putAll(
        Map.of("LATCHKEY_WALLET", "", "XDG_DATA_HOME", "" + home, "LOCALAPPDATA", "" + home));

    shell.run("wallet", "list").assertFailed(2, folder.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "wallet, subcommand",
    "wallet open, LINK",
    "wallet open x --yes --deny, not both",
    "wallet open a/b, no part after #",
    "wallet open BCDF-GHJK, short code",
    "wallet open x --name=, 1 to 64",
    "wallet open x --stack rsa, idemix or u-prove",
    "wallet open BCDF-GHJK --realm verifier, must begin with https://",
    "wallet receive, ACCOUNT",
    "wallet list --home=, --home",
    "wallet remove-device idc, DEVICE"
  })
  void aWrongCallIsOneJsonDocument(String call, String cause) throws IOException {
    Shell.Result result = shell.run(("--json " + call).split(" "));

    result.assertFailed(2, cause);
    assertThat(result.json().get("message").asText()).contains(cause);
  }
}
