package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.credentials.VerifierTest;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;

/** The web wallet receives credentials from {@link #idc}, and shows them to the class's realm. */
class WebCredentialsIT extends WalletStory {
  private static final String ADULT = "age_over_18";
  private static final Map<String, String> ALICE =
      Map.of("given_name", "Al\u200Bice", "birthdate", "1961-07-14", "nationality", "CY");

  private Realm idc;

  @Override
  protected Realm createRealm() {
    idc = keycloak.issuerFrom("idc");
    return keycloak.realmFrom("verifier");
  }

  @Override
  String anyLink() {
    return idc.invite("nobody");
  }

  @BeforeAll
  void trustIssuer() {
    VerifierTest.trust(realm, "idc", idc.url().toString());
  }

  @AfterAll
  void closeIssuer() {
    idc.close();
  }

  @Test
  void adultReceivesACredentialAndShowsItInBothStacks() {
    phone.enrol(idc.invite("alice", ALICE)).receive().on("account");
    assertThat(phone.text()).contains("“Identity” is now in your wallet.").doesNotContain("1961");
    assertThat(phone.tap("reveal").review("account").text())
        .contains("Al\\u200bice", "July 14, 1961", "Cyprus (CY)", "At least 21 years old");
    phone.tap("back").on("home").page().review("wallet-home");

    Chromium page = desktop().open(shop.logIn(ADULT));
    phone.scan(page).on("showing").page().review("wallet-showing");
    assertThat(phone.text())
        .contains("You are at least 18", "No pseudonym", "Client id shop", originOf(realm.url()))
        .doesNotContain("1961", "Nationality");
    phone.approve().on("done");
    Tokens byIdemix = shop.redeem(page.awaitReturnTo(shop));
    assertThat(byIdemix.claim(ADULT)).isEqualTo("true");

    int tickets = ticketsLeft();
    phone.scan(page.open(shop.logIn(ADULT))).choose("Single-use").approve().on("done");
    Tokens byUProve = shop.redeem(page.awaitReturnTo(shop));
    assertThat(byUProve.claim(ADULT)).isEqualTo("true");
    assertThat(byUProve.subject()).isNotEqualTo(byIdemix.subject());
    assertThat(ticketsLeft()).isEqualTo(tickets - 1);

    // A value is sealed until the wallet is unlocked, so it is shown in a second question.
    Tab tab = browser.open(shop.logIn("nationality", "pseudonym"));
    assertThat(phone.scan(tab).text()).contains("Nationality", "A pseudonym").doesNotContain("CY");
    assertThat(phone.approve().on("showing-again").review("showing-again").text())
        .contains("Nationality: Cyprus (CY)");
    assertThat(tab.goOn().state()).isEqualTo("waiting");
    phone.fingerFits(false).approve().on("done");
    assertThat(shop.redeem(tab.goOn()).claim("nationality")).isEqualTo("CY");
  }

  private int ticketsLeft() {
    String account = phone.tap("home").account("alice").text();
    return Integer.parseInt(account.replaceFirst("(?s).*Single-use: (\\d+) left.*", "$1"));
  }

  @Test
  void childIsToldWhatIsLackingAndNothingLeavesUntilTheyRefuse() {
    String birthdate = LocalDate.now().minusYears(15).toString();
    phone.enrol(idc.invite("kid", Map.of("birthdate", birthdate)));
    Tab tab = browser.open(shop.logIn(ADULT));

    assertThat(phone.scan(tab).on("lacking").review("lacking").text())
        .contains("You have no credential “Identity”", idc.url().toString())
        .contains("under the account kid", "the two times");
    assertThat(phone.page().has("[data-action=receive]")).isFalse();
    phone.tap("leave").account("kid").receive();
    phone.scan(tab).on("showing").approve().on("lacking");
    assertThat(phone.text()).contains("does not meet what is asked", "You are at least 18");
    assertThat(tab.goOn().state()).isEqualTo("waiting");
    phone.tap("refuse").on("refused");

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @Test
  void showingNamesItsAccountWarnsOfAForeignOneAndPicksNobody() {
    Phone stranger = new Phone("Stranger");
    stranger.wallet().open(idc.invite("mallory", ALICE)).approve();
    phone.enrol(stranger.wallet().addDevice(stranger.account()).link()).receive();
    Tab tab = browser.open(shop.logIn(ADULT, "pseudonym"));

    assertThat(phone.scan(tab).review("showing-foreign").text())
        .containsSubsequence(
            "can show the same pseudonyms", "account mallory", "A pseudonym", "at least 18");

    phone.enrol(idc.invite("owner", ALICE)).receive();
    assertThat(phone.scan(tab).review("showing-whose").page().has("input:checked")).isFalse();
    assertThat(phone.tap("approve").problem()).isEqualTo("Choose an account first.");
    assertThat(phone.choose("owner").text()).doesNotContain("the same pseudonyms");
    phone.approve().on("done");
    assertThat(shop.redeem(tab.goOn()).claim(ADULT)).isEqualTo("true");
  }

  @Test
  void alternativeThatIsPassedOverIsNamedAsSomethingTheyLearn() {
    Service museum =
        VerifierTest.asking(
            realm,
            List.of(
                VerifierTest.mapper("discount", "birthdate", "age at most", "25"),
                VerifierTest.mapper("discount", "nationality", "one of", "GR, CY")));
    phone.enrol(idc.invite("visitor", ALICE)).receive();
    Tab tab = browser.open(museum.logIn());

    phone.scan(tab).approve().on("showing-again").review("showing-passed-over");

    assertThat(phone.text()).containsSubsequence("Cyprus (CY)", "You pass over", "25");
    phone.approve().on("done");
    assertThat(museum.redeem(tab.goOn()).claim("discount")).isEqualTo("true");
  }

  @Test
  void pseudonymIsGivenToAnotherHostOnlyAfterAWarning() {
    Service mover = realm.addService("mover");
    phone.enrol(idc.invite("regular", ALICE)).receive();
    phone.approve(browser.open(mover.logIn(ADULT, "pseudonym")));
    mover.admin().update("", Map.of("redirectUris", List.of("https://forum.test/*")));
    String request = mover.logIn(ADULT, "pseudonym").toString();
    Tab tab =
        browser.open(
            URI.create(
                request.replaceFirst("redirect_uri=[^&]+", "redirect_uri=https://forum.test/")));

    phone.scan(tab).approve().on("showing-again").review("showing-former-service");

    assertThat(phone.text())
        .contains("forum.test", "last stood for mover at " + mover.redirectUri().getHost());
    assertThat(tab.goOn().state()).isEqualTo("waiting");
  }

  @Test
  void deviceThatTheSecretDidNotReachUsesANewOneOnlyAfterAWarning() {
    Phone first = new Phone().enrol(idc.invite("nomad", ALICE));
    String link = first.wallet().addDevice(first.account()).link();
    phone.enrol(link.replaceFirst("&key=.*", "")).tap("home").account("nomad");
    assertThat(phone.text()).contains("secret did not arrive");

    assertThat(phone.tap("receive").review("new-secret").text()).contains("no longer recognise");
    phone.tap("confirm").on("account");

    assertThat(phone.text()).doesNotContain("secret did not arrive");
  }

  /**
   * When a wallet is far behind is for {@link WebShowingTest}; here its worker is made to say so.
   */
  @Test
  void updateIsFetchedOnlyAfterATap() {
    phone.open(walletUrl);
    phone.run(
        """
        window.operations = [];
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (call) {
          operations.push(call.operation);
          post.call(this, call);
        };
        const listen = Worker.prototype.addEventListener;
        Worker.prototype.addEventListener = function (type, listener) {
          listen.call(this, type, (event) => {
            Object.assign(event.data?.result?.question ?? {}, { needsUpdate: true });
            listener(event);
          });
        };
        """);

    phone.type(browser.open(shop.logIn(ADULT)).link()).on("update").review("update");

    assertThat(phone.text()).contains(originOf(realm.url()) + " asks for a proof");
    assertThat(phone.run("return operations.includes('update')")).isEqualTo(false);
    phone.tap("approve").on("lacking");
    assertThat(phone.run("return operations.includes('update')")).isEqualTo(true);
  }

  @Test
  void tabClosedInMidIssuanceLosesNothing() {
    inNewTab(() -> phone.run("open(arguments[0])", idc.invite("hurried", ALICE)));
    phone.on("enrolment").approve().on("done");
    phone.run(
        """
        const dock = document.querySelector(".dock");
        const watch = new MutationObserver(() => dock.textContent.includes("Receiving") && close());
        watch.observe(dock, { childList: true, subtree: true });
        dock.querySelector("[data-action=receive]").click();
        """);

    backInFirstTab();

    assertThat(phone.open(walletUrl).review("interrupted").text()).contains("Nothing is lost");
    assertThat(phone.receive().text()).contains("now in your wallet").doesNotContain("interrupted");
  }
}
