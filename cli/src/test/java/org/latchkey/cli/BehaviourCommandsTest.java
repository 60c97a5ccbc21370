package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.MockAuthority.TYPING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.wallet.MockAuthority;
import org.latchkey.wallet.MockRealm;
import org.latchkey.wallet.MockSeal;

/** The dialogues of {@code behave}, {@code behaviour} and a request for behaviour. */
class BehaviourCommandsTest {
  private final MockRealm realm = new MockRealm("baa");
  private final MockAuthority authority = new MockAuthority(realm);
  private final Shell shell = new Shell();

  @TempDir Path home;

  @BeforeEach
  void enrol() {
    shell.environment.put("LATCHKEY_WALLET", home.resolve("wallet").toString());
    shell.environment.put("LATCHKEY_PIN", "1234");
    MockSeal.ensureWalletIn(home.resolve("wallet"), "1234");
    Shell.Result enrolled =
        shell.run("wallet", "open", realm.invite("alice"), "--yes", "--records", "not needed");
    assertThat(enrolled.exitCode()).as(enrolled.err()).isZero();
  }

  @AfterEach
  void stopRealm() {
    realm.close();
  }

  private String fileOf(String text) throws IOException {
    return Files.writeString(home.resolve("records.jsonl"), text).toString();
  }

  private Shell.Result behave(String text) throws IOException {
    return shell.run("wallet", "behave", "baa", fileOf(text));
  }

  @Test
  void recordsThatWereTakenSucceedWhateverTheVerdict() throws IOException {
    assertThat(behave(TYPING).out()).contains("Enrolled", "keystrokes: 1 kept, 2 missing");
    assertThat(behave(TYPING.repeat(2)).out()).contains("3 kept, ready");

    authority.outcome = "mismatch";
    Shell.Result judged = shell.run("wallet", "behave", "baa", fileOf(TYPING), "--json");
    assertThat(judged.exitCode()).isZero();
    assertThat(judged.json().path("verdict").asText()).isEqualTo("mismatch");

    authority.outcome = "locked_out";
    behave(TYPING).assertFailed(1, "locked_out");
  }

  @Test
  void aFileFromAWindowsEditorSendsTheSameRecords() throws IOException {
    Path file = home.resolve("windows.jsonl");
    Files.writeString(file, TYPING.replace("\n", "\r\n"), UTF_16);

    shell.run("wallet", "behave", "baa", file.toString());

    assertThat(authority.received).containsExactly(TYPING);
  }

  @Test
  void aBadFileIsRefusedBeforeAnythingIsSigned() throws IOException {
    behave("").assertFailed(2, "empty");
    behave(TYPING + "{\"trait\":\"swipe\"").assertFailed(2, "line 2");
    shell.run("wallet", "behave", "baa", "absent").assertFailed(2, "no file");
    shell
        .run("wallet", "open", authority.check("alice"), "--yes", "--records", fileOf("\n"))
        .assertFailed(2, "empty");

    assertThat(realm.calls).doesNotContain("calls", "refuse");
  }

  @ParameterizedTest
  @CsvSource({
    "match, 0, Match",
    "mismatch, 1, not like the profile",
    "coarse_timer, 1, too coarse",
    "a_later_reason, 1, a_later_reason"
  })
  void aLinkSucceedsOnlyForAMatch(String outcome, int exitCode, String words) throws IOException {
    authority.outcome = outcome;

    Shell.Result result =
        shell
            .typing("y")
            .run("wallet", "open", authority.check("alice"), "--records", fileOf(TYPING));

    assertThat(result.err()).contains(MockAuthority.CHECK, "copper wind", words);
    assertThat(result.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void aLinkWithoutRecordsSendsNoneAndANoSendsNothing() throws IOException {
    authority.outcome = "too_few";
    String link = authority.check("alice");

    shell.run("wallet", "open", link, "--yes").assertFailed(1, "Without --records");
    shell
        .typing("n")
        .run("wallet", "open", link, "--records", fileOf(TYPING))
        .assertFailed(1, "Refused.");

    assertThat(authority.received).containsExactly("");
  }

  @Test
  void anErasureIsAnnouncedAndCancelled() throws IOException {
    assertThat(shell.run("wallet", "behaviour", "baa").out()).contains("keeps no behaviour");
    behave(TYPING.repeat(3));

    assertThat(shell.run("wallet", "behaviour", "baa", "--erase").out())
        .contains("erased at " + MockAuthority.ERASES_AT);
    assertThat(shell.run("wallet", "behaviour", "baa", "--keep", "--json").json().has("erasesAt"))
        .isFalse();
    shell.run("wallet", "behaviour", "baa", "--keep", "--erase").assertFailed(2, "not both");
  }
}
