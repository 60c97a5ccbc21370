package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.WalletException.Reason.ACCOUNT_DISABLED;
import static org.latchkey.wallet.WalletException.Reason.EXPIRED;
import static org.latchkey.wallet.WalletException.Reason.NOT_ALLOWED;

import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;
import org.latchkey.wallet.Answer;
import org.latchkey.wallet.Device;
import org.latchkey.wallet.Request;
import org.latchkey.wallet.WalletException;

/** The four ways in which a device joins an account. */
class EnrolmentIT extends DeviceTest {
  private static final String INVITATIONS = "latchkey-uaf/invitations";

  private Tab signUp(Browser browser, String username) {
    Tab form = browser.open(shop.logIn("profile", "email")).click("#kc-registration a");
    assertThat(form.has("input[type=password]")).isFalse();
    return form.fill("username", username).fill("email", username + "@example.org").goOn();
  }

  private boolean exists(String username) {
    return !realm.admin().get("users?exact=true&username=" + username).isEmpty();
  }

  @Test
  void newcomerSignsUpWithADeviceAndNoPassword() {
    Phone phone = new Phone();
    Tab tab = signUp(browser, "Newcomer");

    assertThat(tab.has("#latchkey-code")).isFalse();
    assertThat(phone.scan(tab).text()).startsWith("Create the account newcomer at ");
    Tokens tokens = shop.redeem(phone.approve(tab).goOn());

    assertThat(tokens.claim("email")).isEqualTo("newcomer@example.org");
    assertThat(tokens.claim("acr")).isEqualTo("aal2");
    assertThat(realm.user("newcomer").credentialTypes()).containsExactly(DEVICE);
    assertThat(realm.user("newcomer").events("REGISTER")).hasSize(1);
    assertThat(phone.logInTo(shop).subject()).isEqualTo(tokens.subject());
  }

  @Test
  void abandonedSignUpLeavesNoAccount() {
    Tab tab = new Phone().deny(signUp(browser, "hesitant"));

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
    assertThat(exists("hesitant")).isFalse();
  }

  @Test
  void signUpHoldsThoughTheBrowserIsClosed() {
    Phone phone = new Phone();
    phone.approve(signUp(browser, "hasty"));

    assertThat(phone.logInTo(shop, "profile").claim("preferred_username")).isEqualTo("hasty");
  }

  @Test
  void browserThatIsLoggedInGetsNoCodeToSignUpWith() {
    shop.redeem(realm.enrol("resident").approve(browser.open(shop.logIn())).goOn());

    Tab form = browser.open(shop.logIn(Map.of("prompt", "create")));

    assertThat(form.fill("username", "guest").goOn().text()).contains("Log out first");
  }

  @Test
  void correctedSignUpGetsACodeOfItsOwn() {
    var request = shop.logIn(Map.of("prompt", "create"));
    browser.open(request).fill("username", "tpyo").goOn();

    Tab corrected = browser.open(request).fill("username", "typo").goOn();

    assertThat(new Phone().scan(corrected).text()).contains("account typo ");
  }

  @Test
  void inviterIsToldThatTheAccountExisted() {
    String body = "{'username': 'squatted'}";

    assertThat(realm.admin().post(INVITATIONS, body).get("existed").asBoolean()).isFalse();
    assertThat(realm.admin().post(INVITATIONS, body).get("existed").asBoolean()).isTrue();
  }

  @Test
  void secondToClaimANameDoesNotJoinTheFirstOnesAccount() {
    Tab slow = signUp(new Browser(), "popular");
    new Phone().approve(signUp(browser, "popular"));

    WalletException refusal = refused(NOT_ALLOWED, () -> new Phone().approve(slow));

    assertThat(refusal).hasMessageContaining("has been taken meanwhile");
    assertThat(realm.user("popular").credentials()).hasSize(1);
  }

  @Test
  void invitationRecordsAttributesAndNeedsNoProfile() {
    String link = realm.invite("invited", Map.of("given_name", "Ann", "nationality", "cy"));

    Tokens tokens = new Phone().enrol(link).logInTo(shop, "profile");

    assertThat(tokens.claim("given_name")).isEqualTo("Ann");
    assertThat(
            keycloak.sql(
                "select ATTRIBUTE_VALUE as v from LATCHKEY_VERIFIED_ATTRIBUTE where USER_ID = ?",
                realm.user("invited").id()))
        .extracting(row -> row.elements().next().asText())
        .containsExactlyInAnyOrder("Ann", "CY");
  }

  @Test
  void invitationWorksOnce() {
    String link = realm.invite("once");
    Request openedEarlier = new Phone().wallet().open(link);
    new Phone().enrol(link);

    refused(EXPIRED, () -> new Phone().enrol(link));
    refused(EXPIRED, openedEarlier::approve);
    assertThat(realm.user("once").credentials()).hasSize(1);
  }

  @Test
  void ofManyWhoRaceForAnInvitationOneWins() {
    String link = realm.invite("raced");
    List<Answer> answers =
        IntStream.range(0, 6).mapToObj(n -> new Phone("P" + n).wallet().open(link).sign()).toList();

    assertThat(Race.winners(answers, answer -> isAccepted(realm, answer))).isEqualTo(1);
    assertThat(realm.user("raced").credentials()).hasSize(1);
  }

  @Test
  void invitationOutlastsARefusalAndABadAnswer() {
    String link = realm.invite("clumsy");
    new Phone().wallet().open(link).refuse();
    Answer garbled = new Phone().wallet().open(link).sign().withUafResponse("[{}]");
    refused(WalletException.Reason.NOT_ACCEPTED, garbled::send);

    assertThat(new Phone().enrol(link).devices()).hasSize(1);
  }

  @Test
  void invitationExpiresOrIsRevoked() {
    String revoked = realm.invite("revoked");
    String forgotten = realm.invite("forgotten");

    realm.admin().delete(INVITATIONS + "?username=revoked");
    refused(EXPIRED, () -> new Phone().enrol(revoked));

    timePasses(Duration.ofHours(13));
    refused(EXPIRED, () -> new Phone().enrol(forgotten));
  }

  @Test
  void invitationIsUselessToADisabledUserAndInAnotherRealm() {
    String link = realm.invite("suspended");
    Realm other = closeAfterTest(keycloak.realmFrom("idp"));
    refused(EXPIRED, () -> new Phone().enrol(link.replace(realm.name(), other.name())));

    realm.user("suspended").disable();
    refused(ACCOUNT_DISABLED, () -> new Phone().enrol(link));
  }

  @Test
  void databaseHoldsNoUsableLink() {
    String handle = handleOf(realm.invite("stored"));

    assertThat(keycloak.sql("select * from LATCHKEY_UAF_INVITATION").toString())
        .contains(realm.user("stored").id())
        .doesNotContain(handle);
    assertThat(keycloak.log()).doesNotContain(handle);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'username': 'bad', 'attributes': {'birthdate': '31.12.1990'}} | year-month-day",
        "{'username': 'bad', 'attributes': {'email': 'nobody'}}         | email",
        "{'username': 'bad', 'attributes': {'a b': 'c'}}                | no attribute name",
        "{'username': 'bad', 'lifespanSeconds': 0}                      | lifespanSeconds",
        "{'username': ''}                                               | username",
        "{'name': 'bad'}                                                | username"
      })
  void badInvitationNamesItsFaultAndMakesNoUser(String body, String cause) {
    Reply reply = realm.admin().send("POST", INVITATIONS, body);

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("message").asText()).contains(cause);
    assertThat(exists("bad")).isFalse();
  }

  @Test
  void onlyWhoManagesUsersMayInvite() {
    Tokens tokens = realm.enrol("ordinary").logInTo(shop, "roles");

    Reply reply =
        Http.send(
            HttpRequest.newBuilder(realm.admin().url(INVITATIONS))
                .header("Authorization", "Bearer " + tokens.accessToken())
                .POST(HttpRequest.BodyPublishers.ofString("{\"username\": \"ordinary\"}")));

    assertThat(reply.status()).isEqualTo(403);
  }

  @Test
  void nobodyEnrolsWhileTheActionIsOff() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    String link = own.invite("early");
    own.admin().update("authentication/required-actions/" + ENROL, Map.of("enabled", false));

    assertThat(refused(NOT_ALLOWED, () -> new Phone().enrol(link))).hasMessageContaining(ENROL);
    assertThat(own.admin().send("POST", INVITATIONS, "{'username': 'late'}").status())
        .isEqualTo(403);
  }

  @Test
  void actionEmailEnrolsTheFirstDevice() {
    Mailbox mailbox = mailbox();
    realm.addUser("mailed").admin().put("execute-actions-email", List.of(ENROL));
    Phone phone = new Phone();

    Tab tab = browser.open(mailbox.lastTo("mailed@example.org").link()).click("#kc-info-message a");

    assertThat(phone.approve(tab).goOn().text()).contains("Your account has been updated");
    assertThat(phone.logInTo(shop, "profile").claim("preferred_username")).isEqualTo("mailed");
  }

  @Test
  void actionEmailAloneAddsNoSecondDevice() {
    Mailbox mailbox = mailbox();
    User user = realm.addUser("equipped");
    Phone owner = realm.enrol("equipped");
    user.admin().put("execute-actions-email", List.of(ENROL));

    Tab tab =
        browser.open(mailbox.lastTo("equipped@example.org").link()).click("#kc-info-message a");

    assertThat(owner.scan(tab).text()).contains("equipped", "add a device");
    refused(WalletException.Reason.NO_ACCOUNT, () -> new Phone().approve(tab));
  }

  @Test
  void enrolledDeviceAddsAnother() {
    Phone phone = realm.enrol("collector");

    Phone tablet = phone.addDevice("Tablet");

    assertThat(tablet.logInTo(shop).subject()).isEqualTo(phone.logInTo(shop).subject());
    assertThat(tablet.devices()).extracting(Device::name).containsExactly("Phone", "Tablet");
  }

  @Test
  void linkDiesWithTheDeviceThatMadeIt() {
    Phone phone = realm.enrol("victim");
    Phone stolen = phone.addDevice("Stolen");
    String link = stolen.wallet().addDevice(stolen.account()).link();

    phone.removeDevice("Stolen");

    refused(NOT_ALLOWED, () -> new Phone("Thief").enrol(link));
  }

  // keycloak/keycloak#42723: enrolling again under the same label failed.
  @Test
  void devicesOfOneNameAreNumbered() {
    Phone phone = realm.enrol("twins");

    phone.addDevice("PHONE");

    assertThat(phone.devices()).extracting(Device::name).containsExactly("Phone", "PHONE (2)");
  }

  @Test
  void accountHasAtMostTwentyDevices() {
    Phone phone = realm.enrol("hoarder");
    IntStream.range(1, 20).forEach(number -> phone.addDevice("Spare"));

    assertThat(refused(NOT_ALLOWED, () -> phone.addDevice("Spare")))
        .hasMessageContaining("20 devices");
  }

  private Realm movingOver(Map<String, String> settings, String username) {
    Realm own = realmOffering("auth-username-password-form", DEVICE);
    own.configureRequiredAction(ENROL, settings);
    own.addUser(username).withPassword(PASSWORD);
    return own;
  }

  // keycloak/keycloak#38593: the old credential went when the set-up page opened.
  @Test
  void passwordUserMovesOverAndOnlyThenLosesThePassword() {
    Realm moving = movingOver(Map.of("enrolPasswordUsers", "true"), "veteran");
    Service service = moving.addService("shop");

    Tab tab = typePassword(browser.open(service.logIn()), "veteran");
    assertThat(tab.text()).contains("The device replaces your password");
    assertThat(moving.user("veteran").credentialTypes()).containsExactly("password");

    assertThat(service.isShowing(new Phone().approve(tab).goOn())).isTrue();
    assertThat(moving.user("veteran").credentialTypes()).containsExactly(DEVICE);
  }

  @Test
  void adminMayLetThePasswordStay() {
    Realm moving = movingOver(Map.of("deletePassword", "false"), "keeper");
    Service service = moving.addService("shop");
    moving.user("keeper").withRequiredActions(ENROL);

    new Phone().approve(typePassword(browser.open(service.logIn()), "keeper")).goOn();

    assertThat(moving.user("keeper").credentialTypes()).containsExactly("password", DEVICE);
    assertThat(service.isShowing(typePassword(new Browser().open(service.logIn()), "keeper")))
        .isTrue();
  }

  @Test
  void passwordThiefsPageIsWorthlessOnceTheOwnerHasADevice() {
    Realm moving = movingOver(Map.of("enrolPasswordUsers", "true"), "owner");
    Service service = moving.addService("shop");
    Tab thiefs = typePassword(new Browser().open(service.logIn()), "owner");
    Request thiefsRequest = new Phone("Thief").scan(thiefs);

    new Phone().approve(typePassword(browser.open(service.logIn()), "owner"));

    refused(NOT_ALLOWED, thiefsRequest::approve);
    assertThat(service.isShowing(thiefs.goOn())).isFalse();
    assertThat(moving.user("owner").credentials()).hasSize(1);
  }
}
