package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.latchkey.wallet.WalletException.Reason.ACCOUNT_DISABLED;
import static org.latchkey.wallet.WalletException.Reason.EXPIRED;
import static org.latchkey.wallet.WalletException.Reason.NO_ACCOUNT;
import static org.latchkey.wallet.WalletException.Reason.TOO_MANY_ATTEMPTS;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AuthenticationRequest;
import org.latchkey.protocols.uaf.UafRequest;
import org.latchkey.protocols.uaf.Version;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Flow;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;
import org.latchkey.wallet.Request;

/** Logging in with a device. A number in a comment is a thread of keycloak/keycloak. */
class LogInIT extends DeviceTest {
  // keycloak-magic-link#167: a log-in from another device set neither acr nor amr.
  @Test
  void approvalOnThePhoneLogsTheDesktopInWithItsLevelAndMethods() {
    Phone phone = realm.enrol("alice");

    Tab tab = browser.open(shop.logIn("profile"));
    assertThat(tab.has("input[name=username]")).isFalse();
    Tokens tokens = shop.redeem(phone.approve(tab).goOn());

    assertThat(tokens.claim("preferred_username")).isEqualTo("alice");
    assertThat(tokens.claim("acr")).isEqualTo("aal2");
    assertThat(Json.list(tokens.claims().get("amr")))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("pop", "swk", "user", "mfa");
    assertThat(realm.user("alice").events("LOGIN"))
        .singleElement()
        .satisfies(e -> assertThat(e.at("/details/credential_type").asText()).isEqualTo(DEVICE));
  }

  // #50668: a wallet cannot redirect the browser.
  @Test
  void pageLearnsOfTheAnswerByPolling() {
    Phone phone = realm.enrol("polled");
    Tab tab = browser.open(shop.logIn());

    Request request = phone.scan(tab);
    assertThat(tab.poll().json().get("answered").asBoolean()).isFalse();
    request.approve();

    assertThat(tab.poll().json().get("answered").asBoolean()).isTrue();
  }

  @Test
  void oneApprovalIsBothLogInAndConsent() {
    Service forum = realm.addService("forum", "{'name': 'Forum', 'consentRequired': true}");
    Phone phone = realm.enrol("consenting");

    Tab tab = browser.open(forum.logIn(Map.of("prompt", "consent"), "email"));
    Request request = phone.scan(tab);
    request.approve();

    assertThat(request.text())
        .startsWith("Log in to Forum (localhost) and share: Email address. Asked from ")
        .endsWith("Code " + tab.code() + ".");
    assertThat(forum.isShowing(tab.goOn())).isTrue();
    assertThat(realm.user("consenting").admin().get("consents").at("/0/grantedClientScopes"))
        .isEqualTo(Json.of("['email']"));
  }

  @Test
  void laterRequestForMoreIsNotCoveredByThatConsent() {
    Service club = realm.addService("club", "{'consentRequired': true}");
    club.redeem(realm.enrol("cautious").approve(browser.open(club.logIn("email"))).goOn());

    assertThat(browser.open(club.logIn("email", "profile")).text()).contains("Share with club");
  }

  @Test
  void claimThatNoConsentScreenMentionsIsNamedToo() {
    Service nosy = realm.addService("nosy");
    nosy.admin()
        .post(
            "protocol-mappers/models",
            "{'name': 'n', 'protocol': 'openid-connect', 'protocolMapper':"
                + " 'oidc-usermodel-attribute-mapper', 'config': {'user.attribute': 'shoe',"
                + " 'claim.name': 'shoe_size', 'id.token.claim': 'true'}}");

    assertThat(realm.enrol("watched").scan(browser.open(nosy.logIn())).text())
        .contains("and share: shoe_size.");
  }

  @Test
  void longListIsBoundByItsHash() throws Exception {
    Service wordy = realm.addService("wordy", Map.of("name", "Café " + "x".repeat(55)));
    Tab tab = browser.open(wordy.logIn("profile", "email", "address", "phone", "roles"));

    JsonNode opened = Http.post(realm.url("latchkey/open"), Map.of("handle", handleOf(tab))).json();
    String text = opened.get("text").asText();
    var request = (AuthenticationRequest) UafRequest.parse(opened.get("uafRequest").asText());

    assertThat(text).hasSizeGreaterThan(200);
    assertThat(request.forms(Version.V1_2).get(0).text().orElseThrow())
        .hasSize(200)
        .endsWith("#" + Bytes.utf8(text).sha256().toBase64Url());
    assertThat(wordy.isShowing(realm.enrol("reader").approve(tab).goOn())).isTrue();
  }

  @Test
  void serviceNameStaysText() {
    Service odd = realm.addService("odd", Map.of("name", "<b>Bank</b>\n\u202eApproved {0}"));

    Tab tab = browser.open(odd.logIn());

    assertThat(tab.text("#kc-page-title")).isEqualTo("Log in to <b>Bank</b> Approved {0}");
    assertThat(realm.enrol("wary").scan(tab).text())
        .startsWith("Log in to <b>Bank</b> Approved {0} (localhost).");
  }

  @Test
  void codeSurvivesReloadAndImpatience() {
    Tab tab = browser.open(shop.logIn());
    String link = tab.link();

    assertThat(tab.goOn().link()).isEqualTo(link);
    assertThat(tab.reload().link()).isEqualTo(link);
    assertThat(shop.isShowing(realm.enrol("patient").approve(tab).goOn())).isTrue();
  }

  @Test
  void codeSurvivesReloadOfTheFirstPage() {
    Tab tab = browser.open(shop.logIn());
    String link = tab.link();

    assertThat(tab.reload().link()).isEqualTo(link);
    assertThat(shop.isShowing(realm.enrol("reloading").approve(tab).goOn())).isTrue();
  }

  @Test
  void shortCodeWorksAsPeopleTypeIt() {
    Phone phone = realm.enrol("typist");
    Tab tab = browser.open(shop.logIn());

    phone.type(" " + tab.code().toLowerCase(Locale.ROOT).replace("-", " ")).approve();

    assertThat(shop.isShowing(tab.goOn())).isTrue();
  }

  // keycloak-magic-link#211: wrong codes were never counted.
  @Test
  void guessingShortCodesIsCutOffWhileLinksStillWork() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    Service service = own.addService("shop");
    Phone phone = own.enrol("guesser");
    Tab tab = browser.open(service.logIn());

    IntStream.range(0, 10).forEach(guess -> refused(EXPIRED, () -> phone.type("BBBB-BBBB")));

    refused(TOO_MANY_ATTEMPTS, () -> phone.type(tab.code()));
    assertThat(errors(own.events("LOGIN_ERROR"))).contains("invalid_code", "too_many_wrong_codes");
    assertThat(service.isShowing(phone.approve(tab).goOn())).isTrue();

    timePasses(Duration.ofMinutes(6));
    assertThat(phone.type(new Browser().open(service.logIn()).code()).text()).contains("Log in");
  }

  @Test
  void refusalReachesTheService() {
    Tab tab = realm.enrol("unwilling").deny(browser.open(shop.logIn()));

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
    assertThat(errors(realm.events("LOGIN_ERROR"))).contains("rejected_by_user");
  }

  // privacyidea/keycloak-provider#135: a refused push left the page waiting.
  @Test
  void refusalIsShownWithANewCodeOnOffer() {
    Phone phone = realm.enrol("undecided");
    Tab tab = browser.open(shop.logIn()).goOn();
    String refusedLink = phone.deny(tab).link();

    assertThat(tab.reload().state()).isEqualTo("refused");
    assertThat(tab.submit("#latchkey-renew").link()).isNotEqualTo(refusedLink);
    assertThat(shop.isShowing(phone.approve(tab).goOn())).isTrue();
  }

  @Test
  void expiredCodeIsRefusedAndReplaced() {
    Phone phone = realm.enrol("late");
    Tab tab = browser.open(shop.logIn());
    Request request = phone.scan(tab);

    timePasses(Duration.ofSeconds(121));

    assertThat(refused(EXPIRED, request::approve).uafStatus()).hasValue(1491);
    assertThat(tab.goOn().text()).contains("This code has expired.");
    assertThat(shop.isShowing(phone.approve(tab.goOn()).goOn())).isTrue();
  }

  @Test
  void twoTabsOfOneBrowserBothFinish() {
    Phone phone = realm.enrol("busy");
    Tab first = browser.open(shop.logIn());
    Tab second = browser.open(shop.logIn());

    Tokens fromSecond = shop.redeem(phone.approve(second).goOn());
    Tokens fromFirst = shop.redeem(phone.approve(first).goOn());

    assertThat(fromFirst.subject()).isEqualTo(fromSecond.subject());
  }

  @Test
  void anotherBrowserCannotCollectTheApproval() {
    Phone phone = realm.enrol("shouldered");
    Tab own = phone.approve(browser.open(shop.logIn()));
    Browser other = new Browser();
    Tab others = other.open(shop.logIn());

    Tab copied = other.open(URI.create(own.attribute("#latchkey-continue", "action")));

    assertThat(copied.url().toString()).doesNotContain("&code=");
    assertThat(others.goOn().state()).isEqualTo("waiting");
    assertThat(errors(realm.events("LOGIN_ERROR"))).isNotEmpty();
    assertThat(shop.redeem(own.goOn()).subject()).isNotEmpty();
  }

  @Test
  void disabledUserIsRefusedAndLeftAsTheyWere() {
    Phone phone = realm.enrol("barred");
    User user = realm.user("barred");
    user.disable();
    var before = user.credentials();
    Tab tab = browser.open(shop.logIn());

    refused(ACCOUNT_DISABLED, () -> phone.approve(tab));

    assertThat(tab.goOn().text()).contains("This account is disabled.");
    assertThat(errors(user.events("LOGIN_ERROR"))).containsExactly("user_disabled");
    assertThat(user.credentials()).isEqualTo(before);
  }

  @Test
  void userDisabledAfterApprovingGetsNoCode() {
    Tab tab = realm.enrol("just-barred").approve(browser.open(shop.logIn()));

    realm.user("just-barred").disable();

    assertThat(tab.goOn().text()).contains("Account is disabled");
  }

  @Test
  void deviceRemovedAfterApprovingLogsNobodyIn() {
    Phone phone = realm.enrol("robbed");
    Phone stolen = phone.addDevice("Stolen");
    Tab tab = stolen.approve(browser.open(shop.logIn()));

    phone.removeDevice("Stolen");

    assertThat(tab.goOn().text()).contains("That device is not set up for an account here.");
  }

  @Test
  void renewedLogInTakesOnlyTheSameUsersDevice() {
    Phone phone = realm.enrol("returning");
    shop.redeem(phone.approve(browser.open(shop.logIn())).goOn());
    timePasses(Duration.ofSeconds(2));

    Tab tab = browser.open(shop.logIn(Map.of("prompt", "login")));

    refused(NO_ACCOUNT, () -> realm.enrol("bystander").approve(tab));
    assertThat(shop.isShowing(phone.approve(tab).goOn())).isTrue();
  }

  // #44474: a refusal by policy was counted as a guess and locked users out.
  @Test
  void refusalsAreNotCountedAsGuesses() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    own.update("{'bruteForceProtected': true, 'failureFactor': 1}");
    Service service = own.addService("shop");
    Phone phone = own.enrol("picky");
    service.redeem(phone.approve(browser.open(service.logIn())).goOn());
    timePasses(Duration.ofSeconds(2));

    for (int refusal = 0; refusal < 3; refusal++) {
      Tab tab = browser.open(service.logIn(Map.of("prompt", "login")));
      assertThat(service.error(phone.deny(tab).goOn())).isEqualTo("access_denied");
    }

    String attacks = "attack-detection/brute-force/users/" + own.user("picky").id();
    assertThat(own.admin().get(attacks).get("numFailures").asInt()).isZero();
    assertThat(phone.logInTo(service).subject()).isNotEmpty();
  }

  @Test
  void bruteForceLockOutHoldsForDevicesToo() {
    Realm own = realmOffering("auth-username-password-form", DEVICE);
    own.update("{'bruteForceProtected': true, 'failureFactor': 1}");
    Service service = own.addService("shop");
    User user = own.addUser("locked").withPassword("another one");
    Phone phone = own.enrol("locked");
    typePassword(browser.open(service.logIn()), "locked");
    String attacks = "attack-detection/brute-force/users/" + user.id();
    await().until(() -> own.admin().get(attacks).get("disabled").asBoolean());

    refused(ACCOUNT_DISABLED, phone::devices);
  }

  // #34577: a user without the higher factor was told "Invalid username or password".
  @Test
  void userWithoutADeviceIsToldSo() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    own.addFlow("both")
        .add("auth-username-password-form", "REQUIRED")
        .add(DEVICE, "REQUIRED")
        .bindToBrowser();
    own.addUser("deviceless").withPassword(PASSWORD);

    Tab tab = typePassword(browser.open(own.addService("shop").logIn()), "deviceless");

    assertThat(tab.text()).contains("This log-in needs a device, and your account has none");
    assertThat(errors(own.events("LOGIN_ERROR"))).containsExactly("uaf_no_device");
  }

  // privacyidea/keycloak-provider#135: a method that the user lacks was offered.
  @Test
  void knownUserIsOfferedOnlyWhatTheyHave() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    Flow flow = own.addFlow("name first").add("auth-username-form", "REQUIRED");
    flow.addSubflow("proof", "REQUIRED")
        .add(DEVICE, "ALTERNATIVE")
        .add("auth-password-form", "ALTERNATIVE");
    flow.bindToBrowser();
    own.addUser("oldschool").withPassword(PASSWORD);

    Tab tab = browser.open(own.addService("shop").logIn()).fill("username", "oldschool").goOn();

    assertThat(tab.has("input[name=password]")).isTrue();
    assertThat(tab.has("#try-another-way")).isFalse();
  }

  // privacyidea/keycloak-provider#135: switching methods sent a second push.
  @Test
  void switchingMethodsKeepsOneRequest() {
    Realm own = realmOffering(DEVICE, "auth-username-password-form");
    Tab tab = browser.open(own.addService("shop").logIn());
    String link = tab.link();

    tab.submit("#kc-select-try-another-way-form");
    assertThat(tab.text()).contains("Log in by approving on your phone");
    tab.submit("form:has(input[name=authenticationExecution])");

    assertThat(tab.link()).isEqualTo(link);
  }

  // #40744: a step that only named the user logged anyone in.
  @Test
  void namingAUserProvesNothing() {
    realm.enrol("named");
    Tab tab = browser.open(shop.logIn(Map.of("login_hint", "named")));

    assertThat(tab.goOn().goOn().state()).isEqualTo("waiting");
    assertThat(shop.error(browser.open(shop.logIn(Map.of("prompt", "none")))))
        .isEqualTo("login_required");
  }
}
