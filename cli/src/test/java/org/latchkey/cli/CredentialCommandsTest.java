package org.latchkey.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.MockIssuer;
import org.latchkey.wallet.MockRealm;
import org.latchkey.wallet.MockSeal;
import org.latchkey.wallet.MockVerifier;
import org.latchkey.wallet.Stack;

/** The dialogues of {@code receive} and of a showing. */
class CredentialCommandsTest {
  private static final String PIN = "1234";

  private final MockIssuer idc = MockIssuer.identity();
  private final MockIssuer idp = MockIssuer.student();
  private final MockVerifier verifier = new MockVerifier(idc, idp);
  private final Shell shell = new Shell();

  @TempDir Path home;

  @BeforeEach
  void openTerminal() {
    shell.environment.put("LATCHKEY_WALLET", home.resolve("first").toString());
    shell.environment.put("LATCHKEY_PIN", PIN);
  }

  @AfterEach
  void stopRealms() {
    idc.close();
    idp.close();
    verifier.close();
  }

  private Shell.Result wallet(String... args) {
    return shell.run(Stream.concat(Stream.of("wallet"), Stream.of(args)).toArray(String[]::new));
  }

  private Shell.Result done(String... args) {
    Shell.Result result = wallet(args);
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result;
  }

  private void enrol(MockIssuer issuer, String user) {
    MockSeal.ensureWalletIn(Path.of(shell.environment.get("LATCHKEY_WALLET")), PIN);
    done("open", issuer.realm.invite(user), "--yes");
  }

  private Shell.Result receive(MockIssuer issuer, String user) {
    enrol(issuer, user);
    return done("receive", user + "@" + issuer.realm.url());
  }

  @Test
  void whatWasReceivedIsListedWhileTheRealmIsDown() throws IOException {
    idc.users.put("alice", Map.of("birthdate", "1969-07-20", "nationality", "CY\033[2J"));
    String received = receive(idc, "alice").out();
    idc.close();

    assertThat(List.of(received, done("list").out()))
        .allSatisfy(
            out ->
                assertThat(out)
                    .contains("Identity (identity), Idemix: valid until", "birthdate: 1969-07-20")
                    .contains("U-Prove: 3 tokens left", "age_over_18: true")
                    .doesNotContain("\033"));
    JsonNode tokens = done("list", "--json").json().at("/accounts/0/credentials/1");
    assertThat(tokens.get("stack").asText()).isEqualTo("u-prove");
    assertThat(tokens.get("tokensLeft").asInt()).isEqualTo(3);
  }

  @Test
  void whatIsNotOfferedIsSaidWithItsReason() {
    enrol(idc, "carol");

    wallet("receive", "idc")
        .assertFailed(1, "Not offered: Identity (identity). Nothing is verified.");
  }

  @Test
  void theUserSeesBothAnswersAndPicksOne() {
    receive(idc, "alice");
    shell.typing("2");

    Shell.Result result = done("open", verifier.over18());

    assertThat(result.err())
        .containsSubsequence(
            "The verifier says: Nothing at all is revealed.",
            "1. With Idemix, from alice@idc, the verifier at 127.0.0.1:",
            "Shop at s.test (client id shop)",
            "\"Identity\" from Consolidator at " + idc.realm.url(),
            "issued that week",
            "born on or before " + MockIssuer.today().minusYears(18) + ", so at least 18",
            "No pseudonym",
            "2. With U-Prove",
            "age_over_18: true",
            "spends one of",
            "Shown with U-Prove.")
        .doesNotContain("1969", "CY");
    assertThat(verifier.learnt)
        .extracting(MockVerifier.Learnt::stack)
        .containsExactly(Stack.U_PROVE);

    shell.typing("3", "n");
    wallet("open", verifier.over18()).assertFailed(2, "still open");
    wallet("open", verifier.over18()).assertFailed(1, "Refused.");
    assertThat(verifier.realm.calls).endsWith("open", "open", "refuse");
  }

  @Test
  void yesPicksIdemixAndHeedsAStackThatTheRequestAllows() throws IOException {
    receive(idc, "alice");
    receive(idp, "alice");
    verifier.wantsPseudonym = true;
    verifier.over18();

    done("open", MockRealm.CODE, "--yes", "--realm", verifier.realm.url());
    done("open", verifier.over18(), "--yes", "--stack", "u-prove");
    Shell.Result both =
        done("open", verifier.studentOver18(), "--yes", "--stack", "u-prove", "--json");

    assertThat(verifier.learnt)
        .extracting(MockVerifier.Learnt::stack)
        .containsExactly(Stack.IDEMIX, Stack.U_PROVE, Stack.IDEMIX);
    assertThat(both.err()).contains("belong to one person", "can recognise you next time");
    assertThat(both.json().get("recognisable").asBoolean()).isTrue();
    assertThat(both.json().at("/shown/0/values/student").asText()).isEqualTo("true");
    assertThat(both.json().at("/shown/1/statements/0").asText()).endsWith("at least 18");
  }

  @Test
  void aWalletThatCannotProveSaysWhereToGoAndRefuses() throws IOException {
    Shell.Result empty = wallet("open", verifier.over18(), "--yes", "--json");
    empty.assertFailed(
        1, "no credential \"identity\". Get it from Consolidator at " + idc.realm.url());
    assertThat(empty.json().get("error").asText()).isEqualTo("cannot_prove");
    assertThat(home).isEmptyDirectory();

    enrol(idc, "bob");
    wallet("open", verifier.over18(), "--yes").assertFailed(1, "latchkey wallet receive bob@idc");
    done("receive", "idc");
    shell.typing("");
    Shell.Result young = wallet("open", verifier.over18());

    young.assertFailed(1, "so at least 18");
    assertThat(young.err()).contains("Press Enter").doesNotContain("wallet receive");
    assertThat(verifier.realm.calls)
        .containsExactly("open", "refuse", "open", "refuse", "open", "refuse");
  }

  @ParameterizedTest
  @ValueSource(strings = {"alice", "bob"})
  void atTheEndOfInputTheVerifierHearsNothingWhateverTheAge(String user) {
    receive(idc, user);

    wallet("open", verifier.over18()).assertFailed(2, "still open");

    assertThat(verifier.realm.calls).containsExactly("open");
  }

  @Test
  void aTagInAValueIsSpelledOut() {
    idc.users.put(
        "alice", Map.of("birthdate", "1969-07-20", "nationality", "CY\u200C\u200D\uFE01 "));

    assertThat(
            List.of(
                receive(idc, "alice").out(), done("open", verifier.nationality(), "--yes").err()))
        .allSatisfy(
            text -> assertThat(text).contains("nationality: CY\\u200c\\u200d\\ufe01\\u0020"));
  }

  @Test
  void noDecoyStandsBetweenWhatIsRevealedAndTheQuestion() {
    receive(idc, "alice");
    String link = verifier.nationality();
    ArrayNode alternatives = verifier.opened.withArrayProperty("uProve");
    ObjectNode genuine = (ObjectNode) alternatives.get(0);
    for (int i = 0; i < 200; i++) {
      alternatives.insert(0, genuine.deepCopy().put("issuer", "https://decoy.test/" + i));
    }
    shell.typing("n");

    String dialogue = wallet("open", link).err();

    assertThat(dialogue).contains("you pass over", "decoy.test/199");
    assertThat(dialogue.substring(dialogue.indexOf("1. With Idemix")))
        .doesNotContain("decoy")
        .containsPattern("nationality: CY\\R2. With U-Prove")
        .containsPattern("nationality: CY\\RIdemix keeps");
  }

  @Test
  void aPseudonymUnderAnotherServicesNameComesWithAWarning() {
    receive(idc, "alice");
    verifier.wantsPseudonym = true;
    assertThat(done("open", verifier.over18(), "--yes").err()).doesNotContain("Warning");
    String link = verifier.over18();
    verifier.opened.withObject("/service").put("name", "Forum").put("host", "forum.test");
    shell.typing("n");

    assertThat(wallet("open", link).err())
        .containsSubsequence(
            "Forum at forum.test (client id shop)",
            "whenever this verifier asks",
            "Warning: this client id last stood for Shop at s.test",
            "Show which?");
  }

  @ParameterizedTest
  @CsvSource({"--yes, false", "y, false", "n, true", "'', true"})
  void aLinksSecretIsSharedOnlyIfTheUserMadeTheLink(String answer, boolean foreign)
      throws IOException {
    enrol(idc, "alice");
    Shell.Result added = done("add-device", "idc");
    String link = added.out().strip();
    shell.environment.put("LATCHKEY_WALLET", home.resolve("second").toString());
    boolean alone = answer.equals("--yes");
    shell.typing("y", answer);

    Shell.Result opened =
        alone ? done("open", link, "--json", "--yes") : done("open", link, "--json");

    assertThat(added.err()).contains("the page that it leads to can read");
    assertThat(opened.err()).contains("the link brings one");
    assertThat(opened.err().contains("Did you make this link yourself")).isEqualTo(!alone);
    assertThat(opened.err().contains("serves this account alone")).isEqualTo(foreign);
    assertThat(opened.json().at("/account/secretForeign").asBoolean()).isEqualTo(foreign);
    done("receive", "idc");
    String showing = done("open", verifier.over18(), "--yes").err();
    assertThat(showing.contains("Warning: alice@idc came with a link")).isEqualTo(foreign);
  }

  @Test
  void denyingAShowingNeedsNoPin() {
    receive(idc, "alice");
    shell.environment.remove("LATCHKEY_PIN");

    done("open", verifier.over18(), "--deny");

    assertThat(verifier.realm.calls).containsExactly("open", "refuse");
  }

  @Test
  void aSecretThatDidNotArriveIsSaidAndGivenUpOnlyOnRequest() {
    enrol(idc, "alice");
    String link = done("add-device", "idc").out().strip();
    shell.environment.put("LATCHKEY_WALLET", home.resolve("second").toString());

    assertThat(done("open", link.replaceAll("&key=.*", ""), "--yes").err())
        .contains("secret did not arrive");
    wallet("receive", "idc").assertFailed(1, "--new-secret");
    assertThat(done("receive", "idc", "--new-secret").out()).contains("Idemix");
  }
}
