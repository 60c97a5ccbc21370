package org.latchkey.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.provider.BackstageProvider;
import org.latchkey.tests.provider.FloorAuthenticator;
import org.latchkey.tests.server.Postgres;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Refused;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;

/** Tries the harness on stock Keycloak, so that its faults are not taken for Latchkey's. */
class HarnessIT extends FlowTest {
  private final String password = Realm.unique("password");
  private User alice;

  @Override
  protected Realm createRealm() {
    return keycloak.stockRealm();
  }

  @BeforeAll
  void addAlice() {
    alice = realm.addUser("alice").withPassword(password);
  }

  @Test
  void serverRunsOnPostgres() {
    assumeFalse(keycloak.server() instanceof DockerServer, "The container runs on H2");
    Prerequisite.require(Postgres.isInstalled(), "PostgreSQL", "postgresql");

    assertThat(keycloak.admin().get("serverinfo").findPath("databaseProduct").asText())
        .startsWith("PostgreSQL");
  }

  @Test
  void databaseCanBeRead() {
    String users = "select USERNAME from USER_ENTITY where ID = ? and REALM_ID = ?";

    assertThat(keycloak.sql(users, alice.id(), realm.id()))
        .map(row -> row.path("username").asText())
        .containsExactly("alice");
    assertThatThrownBy(() -> keycloak.sql("select * from NOWHERE"))
        .isInstanceOf(Refused.class)
        .hasMessageMatching("(?is).*nowhere.*");
  }

  @Test
  void logCanBeRead() {
    String stranger = Realm.unique("stranger");
    browser.open(shop.logIn()).fill("username", stranger).fill("password", password).goOn();

    await().untilAsserted(() -> assertThat(keycloak.log()).contains(stranger));
  }

  @Test
  void serviceGetsTokensAndLosesThemAtLogout() {
    var forum = realm.addService("forum").withOwnAudience().listenForLogouts();
    Tab tab = signIn(browser.open(forum.logIn("email")));
    Tokens tokens = forum.refresh(forum.redeem(tab));

    assertThat(tokens.subject()).isEqualTo(alice.id());
    assertThat(tokens.accessClaims().path("azp").asText()).isEqualTo("forum");
    assertThat(forum.userInfo(tokens).path("email").asText()).isEqualTo("alice@example.org");
    assertThat(forum.introspect(tokens.accessToken()).path("active").asBoolean()).isTrue();
    assertThat(alice.events("LOGIN").get(0).path("clientId").asText()).isEqualTo("forum");

    tab.visit(forum.logOut(tokens));

    assertThat(forum.logouts()).map(claims -> claims.path("sub").asText()).containsOnly(alice.id());
    assertThatThrownBy(() -> forum.refresh(tokens))
        .isInstanceOf(Refused.class)
        .hasMessageContaining("invalid_grant");
  }

  @Test
  void tabsShareCookiesAndBrowsersDoNot() {
    signIn(browser.open(shop.logIn()).reload());
    var silently = Map.of("prompt", "none");

    assertThat(shop.redeem(browser.open(shop.logIn(silently))).subject()).isEqualTo(alice.id());
    assertThat(shop.error(new Browser().open(shop.logIn(silently)))).isEqualTo("login_required");
  }

  @Test
  void onlyThePressedButtonIsSent() {
    var nosy = realm.addService("nosy", "{'consentRequired': true}");
    Tab consent = signIn(browser.open(nosy.logIn()));
    assertThat(nosy.error(consent.click("[name=cancel]"))).isEqualTo("access_denied");

    Tab again = signIn(new Browser().open(nosy.logIn()));
    assertThat(nosy.redeem(again.goOn()).subject()).isEqualTo(alice.id());
  }

  @Test
  void flowBuiltByTheAdminIsUsed() {
    Realm other = closeAfterTest(keycloak.stockRealm());
    User bob = other.addUser("bob");
    var flow = other.addFlow("open door").add("auth-cookie", "ALTERNATIVE");
    var door = flow.addSubflow("door", "ALTERNATIVE").add(FloorAuthenticator.ID, "REQUIRED");
    flow.bindToBrowser();
    var service = other.addService("shop");

    Tab tab = browser.open(service.logIn()).fill("username", "bob").goOn();
    assertThat(service.redeem(tab).subject()).isEqualTo(bob.id());

    door.add("deny-access-authenticator", "REQUIRED");
    for (String message : List.of("Closed today", "Closed for good")) {
      other
          .browserFlow()
          .configure("deny-access-authenticator", Map.of("denyErrorMessage", message));
      assertThat(new Browser().open(service.logIn()).fill("username", "bob").goOn().text())
          .contains(message);
    }
  }

  @Test
  void mailboxReceivesTheRealmsMail() {
    Mailbox mailbox = mailbox();
    alice.admin().put("execute-actions-email", List.of("UPDATE_PROFILE"));

    assertThat(browser.open(mailbox.lastTo("alice@example.org").link()).text())
        .contains("Update Profile");
  }

  @Test
  void chromiumRegistersAPasskey() {
    Chromium chromium = chromium();
    var passkeys = chromium.addPasskeyAuthenticator();
    User bob = realm.addUser("bob").withPassword(password);

    chromium.open(shop.logIn(Map.of("kc_action", "webauthn-register-passwordless")));
    chromium.fill("username", "bob").fill("password", password).click("#kc-login");
    chromium.element("#registerWebAuthn");
    chromium.driver().executeScript("window.prompt = () => 'Laptop'");
    assertThat(chromium.screenshot("stock-passkey")).isNotEmptyFile();
    chromium.click("#registerWebAuthn").awaitReturnTo(shop);

    assertThat(shop.redeem(chromium).subject()).isEqualTo(bob.id());
    assertThat(passkeys.getCredentials()).hasSize(1);
    assertThat(bob.credentialTypes()).contains("webauthn-passwordless");
  }

  @Nested
  class WhenTimePasses {
    @Test
    void oldSessionsEndAndNewOnesBegin() {
      Tokens old = shop.redeem(signIn(browser.open(shop.logIn())));

      timePasses(Duration.ofDays(2));

      assertThatThrownBy(() -> shop.refresh(old)).hasMessageContaining("invalid_grant");
      assertThat(shop.redeem(signIn(browser.open(shop.logIn()))).subject()).isEqualTo(alice.id());
    }

    @Test
    void singleUseEntriesExpire() {
      String claim = BackstageProvider.ID + "/claims/" + realm.name();
      assertThat(realm.admin().post(claim, "").asBoolean()).isTrue();

      timePasses(Duration.ofMinutes(30));
      assertThat(realm.admin().post(claim, "").asBoolean()).isFalse();

      timePasses(Duration.ofMinutes(31));
      assertThat(realm.admin().post(claim, "").asBoolean()).isTrue();
    }
  }

  private Tab signIn(Tab tab) {
    return tab.fill("username", "alice").fill("password", password).goOn();
  }
}
