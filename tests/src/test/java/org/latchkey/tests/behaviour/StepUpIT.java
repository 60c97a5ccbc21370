package org.latchkey.tests.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.bench.behaviour.CmuTypists;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.BehaviourVerdict;
import org.latchkey.wallet.WalletException;

/** A shop asks the consolidator for behaviour, and the consolidator asks the authority. */
class StepUpIT extends FlowTest {
  private static final Map<String, String> AAL2 =
      Map.of("claims", "{\"id_token\":{\"acr\":{\"essential\":true,\"value\":\"aal2\"}}}");

  private Realm authority;

  @BeforeAll
  void connect() {
    authority = keycloak.realmFrom("baa");
    Federation.connect(realm, authority);
  }

  @AfterAll
  void disconnect() {
    authority.close();
  }

  @Test
  void realTypistPassesAndAThiefWithHerPhoneIsLockedOut() throws Exception {
    var data = new CmuTypists();
    Service bank = realm.addService("bank").listenForLogouts();
    Phone phone = linkedPhone("alice", data.typings("s002", 0, 100));
    Phone tablet = new Phone("Tablet").enrol(realm.invite("alice"));
    Tokens onTablet = tablet.logInTo(bank);

    Tab tab = atTheCheck(phone, new Browser().open(bank.logIn(AAL2, "behaviour")));
    assertThat(phone.sendBehaviour(tab, data.typings("s002", 100, 110)).isMatch()).isTrue();
    Tokens tokens = bank.redeem(tab.goOn());

    assertThat(tokens.claim("behaviour_verified")).isEqualTo("true");
    assertThat(tokens.claim("acr")).isEqualTo("aal2");
    assertThat(tokens.claims().get("amr").toString()).contains("swk", "rba");
    assertThat(tokens.claims().has("latchkey_device")).isFalse();

    timePasses(Duration.ofMinutes(6));
    Tab thief = atTheCheck(phone, new Browser().open(bank.logIn(AAL2, "behaviour")));
    for (int first = 200; first < 220; first += 10) {
      assertThat(phone.sendBehaviour(thief, data.typings("s003", first, first + 10)).verdict())
          .isEqualTo(BehaviourVerdict.MISMATCH);
      assertThat(thief.goOn().text()).contains("did not look like the owner");
      thief.submit("#latchkey-way-on");
    }
    assertThat(bank.refresh(tokens).claim("behaviour_verified")).isEqualTo("true");
    assertThatThrownBy(() -> phone.sendBehaviour(thief, data.typings("s003", 220, 230)))
        .hasMessageContaining("locked out");

    assertThat(thief.goOn().text()).contains("locked out");
    assertThat(bank.error(thief.goOn())).isEqualTo("access_denied");
    await().until(() -> !bank.logouts().isEmpty());
    assertThat(bank.logouts())
        .singleElement()
        .satisfies(logout -> assertThat(logout.get("sub").asText()).isEqualTo(tokens.subject()));
    await()
        .untilAsserted(
            () ->
                assertThatThrownBy(() -> bank.refresh(tokens))
                    .hasMessageContaining("invalid_grant"));
    assertThat(bank.refresh(onTablet).subject()).isEqualTo(tokens.subject());
    assertThatThrownBy(() -> phone.behave(data.typings("s002", 110, 120)))
        .isInstanceOf(WalletException.class)
        .hasMessageContaining("blocked");
    Tab unlink = new Browser().open(bank.logIn(Map.of("kc_action", "latchkey-link-baa:remove")));
    assertThat(atTheCheck(phone, unlink).text()).contains("has locked a device of yours out");
  }

  @Test
  void stepUpAsksOnlyForWhatIsMissingAndSilenceIsNoMatch() {
    Typist bob = new Typist(1);
    Phone phone = linkedPhone("bob", bob.types(30));
    Tokens plain = shop.redeem(browser.open(shop.logIn()));
    assertThat(plain.claims().has("behaviour_verified")).isFalse();

    phone.behave(bob.types(10));
    Tokens atOnce = shop.redeem(browser.open(shop.logIn("behaviour")));
    assertThat(atOnce.claim("behaviour_verified")).isEqualTo("true");
    assertThat(atOnce.claim("auth_time")).isEqualTo(plain.claim("auth_time"));

    timePasses(Duration.ofMinutes(16));
    assertThatThrownBy(() -> shop.refresh(atOnce))
        .hasMessageContaining("invalid_grant")
        .hasMessageContaining("behaviour");
    assertThat(shop.refresh(plain).subject()).isEqualTo(plain.subject());
    Tab tab = browser.open(shop.logIn("behaviour"));
    assertThat(phone.sendBehaviour(tab, "").verdict()).isEqualTo(BehaviourVerdict.INSUFFICIENT);
    assertThat(tab.goOn().text()).contains("too little");
    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
    assertThat(shop.error(browser.open(shop.logIn(Map.of("prompt", "none"), "behaviour"))))
        .isEqualTo("login_required");
  }

  @Test
  void userWithoutALinkIsToldSoAndCanMakeOneOnTheWay() {
    Typist carol = new Typist(2);
    Phone phone = realm.enrol("carol").enrol(authority.invite("carol"));
    phone.behave(carol.types(30));

    Tab tab = phone.approve(browser.open(shop.logIn("behaviour"))).goOn();
    assertThat(tab.text()).contains("you have not linked it");
    tab.submit("#latchkey-way-on");
    assertThat(phone.scan(tab).text()).contains("link Behaviour Authority");
    phone.approve(phone.approve(tab).goOn()).goOn();
    phone.sendBehaviour(tab, carol.types(5));

    assertThat(shop.redeem(tab.goOn()).claim("behaviour_verified")).isEqualTo("true");
  }

  @Test
  void thiefCannotAnswerWithAnAccountOfTheirOwnAtTheAuthority() {
    Phone stolen = linkedPhone("dave", new Typist(3).types(30));
    Typist thief = new Typist(4);
    Phone thiefs = authority.enrol("erin");
    thiefs.behave(thief.types(30));

    Tab tab = stolen.approve(new Browser().open(shop.logIn("behaviour"))).goOn();
    assertThat(thiefs.sendBehaviour(thiefs.approve(tab).goOn(), thief.types(10)).isMatch())
        .isTrue();

    assertThat(tab.goOn().text()).contains("an account other than the one that you linked");
    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @Test
  void pagesPassInARealBrowser() {
    Typist frank = new Typist(5);
    Phone phone = linkedPhone("frank", frank.types(30));
    Chromium page = chromium().open(shop.logIn("behaviour"));
    phone.approve(page);
    page.await(
        "the authority",
        () -> page.url().getPath().contains(authority.name()) && page.has("#latchkey-link"));
    phone.approve(page);
    page.await("the check", () -> page.text().contains("Show that it is you"))
        .review("behaviour-check");

    phone.sendBehaviour(page, frank.types(1));
    page.await("the setback", () -> page.has("#latchkey-setback")).review("behaviour-setback");
    phone.sendBehaviour(
        page.click("#latchkey-way-on button").awaitState("waiting"), frank.types(10));

    assertThat(shop.redeem(page.awaitReturnTo(shop)).claim("behaviour_verified")).isEqualTo("true");
  }

  /** A phone with both accounts, which have been linked in {@link #browser}. */
  private Phone linkedPhone(String user, String typings) {
    Phone phone = realm.enrol(user).enrol(authority.invite(user));
    assertThat(phone.behave(typings).enrolled()).isTrue();
    Tab tab = browser.open(shop.logIn(Map.of("kc_action", "latchkey-link-baa")));
    for (String step :
        List.of("Log in to Shop", "link Behaviour Authority", "Log in to Latchkey ID")) {
      assertThat(phone.scan(tab).text()).contains(step);
      phone.approve(tab).goOn();
    }
    assertThat(tab.url().getQuery()).contains("kc_action_status=success");
    return phone;
  }

  private static Tab atTheCheck(Phone phone, Tab logIn) {
    return phone.approve(phone.approve(logIn).goOn()).goOn();
  }
}
