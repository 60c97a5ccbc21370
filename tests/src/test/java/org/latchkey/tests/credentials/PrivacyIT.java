package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.tests.harness.DockerServer;
import org.latchkey.tests.harness.Prerequisite;
import org.latchkey.tests.server.Postgres;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Keycloak;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.Answer;
import org.latchkey.wallet.Stack;

/** Holds docs/privacy.md true, even for a verifier that keeps events. */
class PrivacyIT extends VerifierTest {
  private static final String ADULT = "age_over_18";

  private Wiretap issuer;

  @BeforeAll
  void trustIssuerThroughAWiretap() throws IOException {
    issuer = new Wiretap(idc);
    trust(realm, "idc", issuer.realmUrl());
  }

  @BeforeEach
  void needPostgres() {
    assumeFalse(keycloak.server() instanceof DockerServer, "The container runs on H2");
    Prerequisite.require(Postgres.isInstalled(), "PostgreSQL", "postgresql");
    refresh(realm);
  }

  @AfterAll
  void closeWiretap() {
    issuer.close();
  }

  /** What verifier and service see of one log-in, and what they keep. */
  private Traces logIn(Browser browser, Phone phone, Stack stack, Service to, String... scopes) {
    return Traces.of(
        keycloak,
        () -> {
          Tab tab = browser.open(to.logIn(scopes));
          Answer answer = phone.scan(tab).sign(stack);
          answer.send();
          Tokens tokens = to.redeem(tab.goOn());
          return List.of(
              answer.proof(),
              tab.url().toString(),
              tab.reply().headers().allValues("Set-Cookie").toString(),
              tokens.idToken(),
              tokens.accessToken(),
              tokens.refreshToken(),
              to.userInfo(tokens).toString());
        });
  }

  @ParameterizedTest
  @EnumSource
  void nothingLinksTwoLogInsOfOneBrowserOrNamesTheUser(Stack stack) {
    String username = "wilhelmina-" + stack.id();
    Phone phone = adult(username);
    Phone other = adult("stranger-" + stack.id());
    // A tab left open keeps the browser's authentication session, and its id, alive throughout.
    browser.open(shop.logIn(ADULT));

    Traces first = logIn(browser, phone, stack, shop, ADULT);
    Traces second = logIn(browser, phone, stack, shop, ADULT);
    Traces strangers = logIn(new Browser(), other, stack, shop, ADULT);

    assertThat(first.linksTo(second, strangers)).isEmpty();
    assertThat(first.text())
        .contains("LOGIN", "0.0.0.0", "latchkey.proved")
        .doesNotContain(
            username,
            idc.user(username).id(),
            "1961-07-14",
            "Java-http-client",
            "Firefox",
            "Chrome")
        .doesNotContain("KEYCLOAK_IDENTITY", "KEYCLOAK_SESSION");
    assertThat(realm.events("LOGIN"))
        .allSatisfy(event -> assertThat(event.toString()).doesNotContain("127.0.0.1", "code_id"));
    assertThat(shop.admin().get("user-sessions").findValuesAsText("ipAddress"))
        .containsOnly("0.0.0.0");
  }

  @Test
  void chosenLanguageStaysInTheBrowser() {
    // Keycloak copies kc_locale into its language cookie, whatever it is.
    String mark = "de-x-marked";
    Tab tab = browser.open(shop.logIn(ADULT));
    String german = tab.attribute("#login-select-toggle :contains(Deutsch)", "value");
    tab.visit(tab.url().resolve(german.replace("kc_locale=de", "kc_locale=" + mark)));
    assertThat(browser.open(shop.logIn(ADULT)).text()).contains("Mindestens 18 Jahre alt");

    Traces traces = logIn(browser, adult("polyglot"), Stack.U_PROVE, shop, ADULT);

    assertThat(traces.text()).doesNotContain(mark, "Jahre").doesNotContainIgnoringCase("locale");
  }

  @Test
  void pseudonymLinksLogInsAtItsOwnServiceAlone() {
    Service forum = realm.addService("forum");
    Phone phone = adult("regular");
    String[] scopes = {ADULT, "pseudonym"};

    Traces first = logIn(browser, phone, Stack.IDEMIX, shop, scopes);
    Traces second = logIn(browser, phone, Stack.IDEMIX, shop, scopes);
    Traces elsewhere = logIn(browser, phone, Stack.IDEMIX, forum, scopes);
    Traces strangers = logIn(new Browser(), adult("passer-by"), Stack.IDEMIX, shop, scopes);

    assertThat(first.linksTo(second, strangers)).isNotEmpty();
    assertThat(first.linksTo(elsewhere, strangers)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void issuerAndVerifierTogetherCannotTraceAShowing(Stack stack) {
    List<Phone> phones = new ArrayList<>();
    Phone other = adult("bystander-" + stack.id());
    issuer.drain();
    Traces issuance =
        Traces.of(
            keycloak,
            () -> {
              phones.add(adult("traced-" + stack.id()));
              return issuer.drain();
            });
    assertThat(issuance.text()).contains("latchkey-credentials/sign", "1961-07-14");

    Traces showing = logIn(browser, phones.get(0), stack, shop, ADULT);
    Traces strangers = logIn(new Browser(), other, stack, shop, ADULT);

    assertThat(issuance.linksTo(showing, strangers)).isEmpty();
    assertThat(issuer.drain()).as("requests to the issuer during the showings").isEmpty();
  }

  @Test
  void walletLearnsOfRevocationsWithoutAskingTheIssuer() {
    Phone phone = adult("unaware");
    adult("departed").removeDevice("Phone");
    refresh(realm);
    issuer.drain();

    assertThat(prove(browser, phone, Stack.IDEMIX, shop, ADULT).claim(ADULT)).isEqualTo("true");

    assertThat(issuer.drain()).isEmpty();
  }

  @Test
  void noRefusalOfAWalletRecordsItsAddress() {
    Phone phone = adult("clumsy");
    Answer answer = phone.scan(browser.open(shop.logIn(ADULT))).sign(Stack.U_PROVE);
    answer.send();

    assertThatThrownBy(answer::send).hasMessageContaining("used already");
    assertThatThrownBy(() -> phone.scan(browser.open(shop.logIn("student"))))
        .hasMessageContaining("cannot be checked");
    assertThat(Http.post(realm.url("latchkey/open"), Map.of("code", "BCDF-GHJK")).status())
        .isEqualTo(410);

    assertThat(realm.events("LOGIN_ERROR"))
        .hasSize(3)
        .allSatisfy(event -> assertThat(event.get("ipAddress").asText()).isEqualTo("0.0.0.0"));
  }

  @Test
  void templateKeepsNoEventsAndLogsNone() {
    var template = Keycloak.template("verifier");

    assertThat(template.get("eventsEnabled").asBoolean()).isFalse();
    assertThat(template.get("eventsListeners")).isEmpty();
  }
}
