package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.wallet.Run;
import org.latchkey.wallet.Stack;

/** {@code latchkey wallet receive} and showings, with the sealed file, against Keycloak. */
class CredentialCommandsIT extends VerifierTest {
  private Map<String, String> environment;

  @BeforeAll
  void trustTheIssuer() {
    trust(realm, "idc", idc.url().toString());
  }

  @BeforeEach
  void openTerminal(@TempDir Path folder) {
    environment = Map.of("LATCHKEY_WALLET", folder.toString(), "LATCHKEY_PIN", "correct horse");
    refresh(realm);
  }

  private Run latchkey(String... args) {
    return Run.of(environment, "", args);
  }

  @Test
  void anAdultReceivesAndShowsInBothStacks() throws IOException {
    Map<String, String> verified = Map.of("birthdate", "1961-07-14", "nationality", "CY");
    latchkey("wallet", "open", idc.invite("alice", verified), "--yes").done();
    Tab lacking = browser.open(shop.logIn("age_over_18"));
    latchkey("wallet", "open", lacking.link(), "--yes").failed(1, "no credential \"identity\"");
    assertThat(shop.error(lacking.goOn())).isEqualTo("access_denied");

    assertThat(latchkey("wallet", "receive", idc.name()).done().out())
        .contains("birthdate: 1961-07-14", "20 tokens left");

    Tab picked = browser.open(shop.logIn("age_over_18", "nationality"));
    Run dialogue = Run.of(environment, "2\n", "wallet", "open", picked.link()).done();
    assertThat(dialogue.err())
        .contains("so at least 18", "nationality: CY", "Shown with U-Prove")
        .doesNotContain("1961", "you pass over");
    assertThat(shop.redeem(picked.goOn()).claim("nationality")).isEqualTo("CY");

    Tab typed = browser.open(shop.logIn("age_over_21"));
    Run byCode =
        latchkey("wallet", "open", typed.code(), "--realm", "" + realm.url(), "--yes", "--json");
    assertThat(byCode.json().get("stack").asText()).isEqualTo("idemix");
    assertThat(shop.redeem(typed.goOn()).claim("age_over_21")).isEqualTo("true");
    assertThat(latchkey("wallet", "list").done().out()).contains("19 tokens left");
  }

  @Test
  void aChildIsToldWhyAndTheServiceOnlyThatAccessIsDenied() {
    latchkey("wallet", "open", idc.invite("bob", Map.of("birthdate", yearsAgo(18, 2))), "--yes")
        .done();
    latchkey("wallet", "receive", idc.name()).done();
    Tab tab = browser.open(shop.logIn("age_over_18"));

    latchkey("wallet", "open", tab.link(), "--yes").failed(1, "does not prove what is asked");

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @Test
  void anAddedDeviceHasTheFirstOnesPseudonymUntilItIsRemoved() {
    Phone phone = adult("carol");
    String subject =
        prove(browser, phone, Stack.IDEMIX, shop, "age_over_18", "pseudonym").subject();
    latchkey("wallet", "open", phone.wallet().addDevice(phone.account()).link(), "--yes").done();
    latchkey("wallet", "receive", idc.name()).done();

    Tab tab = browser.open(shop.logIn("age_over_18", "pseudonym"));
    Run shown = latchkey("wallet", "open", tab.link(), "--yes", "--stack", "u-prove").done();

    assertThat(shown.err()).contains("can recognise you next time", "Shown with Idemix");
    assertThat(shop.redeem(tab.goOn()).subject()).isEqualTo(subject);

    phone.removeDevice("Command line");
    refresh(realm);
    String link = browser.open(shop.logIn("age_over_18", "pseudonym")).link();
    latchkey("wallet", "open", link, "--yes").failed(1, "has been revoked");
  }

  @Test
  void theNextDaysLogInAtTheIssuerRefillsTheTokens() {
    Phone phone = adult("dave");
    Service portal = idc.addService("portal");
    prove(browser, phone, Stack.U_PROVE, shop, "age_over_18");
    phone.logInTo(portal);
    assertThat(phone.credentials().get(1).tokensLeft()).hasValue(19);

    timePasses(Duration.ofDays(1));
    phone.later(Duration.ofDays(1)).approve(browser.open(portal.logIn("profile")));

    assertThat(phone.credentials().get(1).tokensLeft()).hasValue(20);
  }
}
