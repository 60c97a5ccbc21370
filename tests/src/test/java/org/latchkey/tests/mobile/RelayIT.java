package org.latchkey.tests.mobile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.openid.OpenidClient;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Flow;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;

/** What services and users get from a linked phone. */
class RelayIT extends MobileStory {
  private static final String STEP = "latchkey-mobile-connect";
  private static final String PASSWORD = "correct horse battery staple";

  @Test
  void stockClientGetsTheClaimsOnceTheUserHasLinkedOnTheWay() {
    line.change("{'phone': 'text'}");
    OpenidClient client = closeAfterTest(OpenidClient.as(shop, realm));
    long changedAt = Instant.parse(line.record().get("simChangedAt").asText()).getEpochSecond();

    Tab tab = beginLinking(client.logIn("openid " + SCOPE));
    assertThat(tab.attribute("#phone", "autocomplete")).isEqualTo("tel");
    tab.fill("phone", "(202) 555-" + line.number().substring(8)).goOn();
    JsonNode first = client.redeem(line.enterCode(tab));
    JsonNode second = client.redeem(line.enterCode(browser.open(client.logIn("openid " + SCOPE))));

    for (JsonNode claims : List.of(first, second, client.userInfo(), client.refresh())) {
      assertThat(claims.get("phone_number_verified").booleanValue()).isTrue();
      assertThat(claims.get("sim_changed_at").longValue()).isEqualTo(changedAt);
      assertThat(claims.has("phone_number")).isFalse();
    }
    assertThat(second.get("amr").toString()).contains("sms");
    assertThat(second.get("acr").asText()).isEqualTo("aal2");
    assertThat(line.inbox()).hasSize(2);
    assertThat(shop.redeem(browser.open(shop.logIn())).claims().has("sim_changed_at")).isFalse();
  }

  @Test
  void numberNeedsItsScopeAndConsent() {
    link();
    realm.user(username).update("{'attributes': {'phoneNumber': ['+12025550199']}}");

    Tab declined = browser.open(shop.logIn(SCOPE, "phone"));
    assertThat(declined.text()).contains("Shop will be told your number");
    assertThat(shop.error(declined.submit("#latchkey-back"))).isEqualTo("access_denied");

    Tokens agreed = shop.redeem(browser.open(shop.logIn(SCOPE, "phone")).goOn());
    assertThat(agreed.claim("phone_number")).isEqualTo(line.number());
    assertThat(shop.refresh(agreed).claim("phone_number")).isEqualTo(line.number());
    assertThat(shop.redeem(askForSim()).claims().has("phone_number")).isFalse();
  }

  @Test
  void swappedSimIsNoFactorUntilItHasAged() {
    link();
    line.replaceSim(false);

    assertThat(shop.error(assertTrouble(askForSim(), "sim_changed").goOn()))
        .isEqualTo("access_denied");

    line.change(Map.of("simChangedAt", Instant.now().minus(Duration.ofHours(73)).toString()));
    assertConfirmed(askForSim());
    configure("{'newSimHours': '74'}");
    assertTrouble(askForSim(), "sim_changed");
    configure("{'newSimHours': '1'}");
    line.change("{'lost': true}");
    assertTrouble(askForSim(), "sim_barred");
  }

  @Test
  void newSimIsLinkedByOneTextButGivesNoToken() {
    line.replaceSim(false).change("{'phone': 'text'}");

    assertTrouble(line.enterCode(type(beginLinking(shop.logIn(SCOPE)))), "sim_changed");

    assertThat(links()).hasSize(1);
    assertThat(line.inbox()).hasSize(1);
  }

  @Test
  void recycledNumberOpensNothingHoweverOldItsSim() {
    changeProvider("{'linkOnly': false}");
    link();
    line.recycle().change("{'phone': 'approve', 'simChangedAt': '2020-01-01T00:00:00Z'}");
    int users = realm.admin().get("users/count").asInt();

    assertTrouble(askForSim(), "other_subscriber");
    Tab stranger = assertTrouble(logInBySim(), "not_linked");

    assertThat(stranger.submit("#latchkey-back").has("#latchkey-link")).isTrue();
    assertThat(realm.admin().get("users/count").asInt()).isEqualTo(users);
  }

  @Test
  void simLogsInOnlyWhereTheAdminAllowsIt() {
    link();
    String subject = shop.redeem(askForSim()).subject();
    assertThat(new Browser().open(shop.logIn()).has("#social-" + ALIAS)).isFalse();
    changeProvider("{'linkOnly': false, 'storeToken': true}");

    Tokens tokens = shop.redeem(logInBySim());

    assertThat(tokens.subject()).isEqualTo(subject);
    assertThat(tokens.claim("acr")).isEqualTo("aal1");
    assertThat(tokens.claim("phone_number_verified")).isEqualTo("true");
    assertConfirmed(askForSim());
    line.replaceSim(false);
    assertTrouble(logInBySim(), "sim_changed");
  }

  @Test
  void levelThreeNeedsThePin() {
    link();
    configure("{'level': '3'}");
    assertTrouble(askForSim(), "level_too_low");

    String pin = line.change("{'phone': 'pin'}").record().get("pin").asText();
    Tokens tokens = shop.redeem(askForSim().fill("pin", pin).goOn());

    assertThat(tokens.claims().get("amr").toString()).contains("pin", "sc");
  }

  @Test
  void simRaisesAPasswordToLevelTwoAndServesTheScopeByOneText() {
    link();
    line.change("{'phone': 'text'}");
    realm.user(username).withPassword(PASSWORD);
    Flow flow = realm.addFlow("bank");
    flow.addLevel(1).add("auth-username-password-form", "REQUIRED");
    flow.addLevel(2).add(STEP, "REQUIRED");
    flow.addSubflow("for the scope", "REQUIRED").add(STEP, "REQUIRED");
    Service bank = serviceWith(flow);

    Tab tab = new Browser().open(bank.logIn(Map.of("acr_values", "aal2"), SCOPE));
    tab.fill("username", username).fill("password", PASSWORD).goOn();

    assertThat(bank.redeem(line.enterCode(tab)).claim("acr")).isEqualTo("aal2");
    assertThat(line.inbox()).hasSize(1);
  }

  @Test
  void anotherNumberReplacesTheLinkedOneOnlyAfterTheWait() {
    link();
    List<JsonNode> before = links();
    line = operator.newLine().change("{'phone': 'approve'}");

    Tab tab = type(approve(browser.open(shop.logIn(LINKING))));

    assertThat(tab.text()).contains("72 hours");
    assertThat(links()).isEqualTo(before);
  }

  @Test
  void subscriberIsLinkedToOneAccount() {
    link();
    browser = new Browser();
    device = realm.enrol(Realm.unique("bob"));

    Tab tab = type(beginLinking(shop.logIn(SCOPE)));

    assertThat(tab.attribute("#latchkey-setback", "data-cause"))
        .isEqualTo("provider_subject_taken");
  }

  @Test
  void keycloaksOwnLinkingLeadsToOurs() {
    Service console = realm.addService("console", "{'fullScopeAllowed': true}");
    Tab tab = beginLinking(console.logIn(Map.of("kc_action", "idp_link:" + ALIAS))).goOn();

    console.redeem(type(approve(tab)));

    assertConfirmed(askForSim());
  }

  @Test
  void scopeIsRefusedWhereNoSimWasChecked() {
    Service bare = serviceWith(realm.addFlow("bare").add("latchkey-uaf", "REQUIRED"));

    assertThatThrownBy(() -> device.logInTo(bare, SCOPE)).hasMessageContaining("invalid_scope");
  }

  @Test
  void pagesAreAccessible() {
    Chromium chromium = chromium().open(shop.logIn(SCOPE, "phone"));
    String logIn = chromium.link();
    device.approve(chromium);
    chromium.await("the approval", () -> !chromium.link().equals(logIn));
    device.approve(chromium).await("the number field", () -> chromium.has("#phone"));

    chromium.fill("phone", "555").click("#latchkey-phone-form button");
    chromium.await("the error", () -> chromium.has("#latchkey-setback")).review("phone-number");
    chromium.fill("phone", line.number()).click("#latchkey-phone-form button").awaitReturnTo(shop);
    chromium.speak("de").open(shop.logIn(SCOPE, "phone")).review("phone-consent");
  }

  private Service serviceWith(Flow flow) {
    return realm.addService(flow.alias(), flow.binding());
  }

  private Tab logInBySim() {
    return type(new Browser().open(shop.logIn(SCOPE)).click("#social-" + ALIAS));
  }
}
