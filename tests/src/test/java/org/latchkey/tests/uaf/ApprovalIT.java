package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;
import org.latchkey.wallet.Request;

/** A QR log-in can be relayed, so its session alone must not change how the account is entered. */
class ApprovalIT extends DeviceTest {
  private static final String ACTIONS = "authentication/required-actions/";

  private Realm campus;

  @BeforeAll
  void allowEveryAction() {
    realm.enableRequiredAction("delete_account");
    String account = realm.admin().get("clients?clientId=account").at("/0/id").asText();
    String role = "clients/" + account + "/roles/delete-account";
    if (realm.admin().send("GET", role, "").status() == 404) {
      realm.admin().post("clients/" + account + "/roles", "{'name': 'delete-account'}");
    }
    String everyone = realm.admin().get("").at("/defaultRole/id").asText();
    realm.admin().post("roles-by-id/" + everyone + "/composites", List.of(realm.admin().get(role)));
  }

  @BeforeAll
  void trustCampus() {
    campus = keycloak.realmFrom("idp");
    realm.brokerTo("campus", campus);
  }

  @AfterAll
  void closeCampus() {
    campus.close();
  }

  private Tab afterLogIn(Phone phone, String kcAction) {
    return phone.approve(browser.open(shop.logIn(action(kcAction)))).goOn();
  }

  private List<Object> snapshot(User user) {
    List<JsonNode> credentials = user.credentials().stream().map(c -> c.get("id")).toList();
    return List.of(user.admin().get(""), credentials, user.admin().get("federated-identity"));
  }

  /** Posts what the stock pages would post, to the page that asks for the approval. */
  private static Tab postStockForm(Tab tab) {
    var form = tab.document().selectFirst("#latchkey-continue");
    Map.of(
            "password-new", PASSWORD,
            "password-confirm", PASSWORD,
            "email", "thief@example.org",
            "firstName", "Thief",
            "accept", "Yes",
            "generatedRecoveryAuthnCodes", "AAAABBBBCCCC",
            "generatedAt", "1",
            "userLabel", "Thief")
        .forEach((name, value) -> form.appendElement("input").attr("name", name).val(value));
    return tab.goOn();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "latchkey-enrol-device          | add a device                  | #latchkey-link",
        "delete_credential:DEVICE       | remove \"Phone\"              | #kc-accept",
        "webauthn-register-passwordless | add a passkey                 | #registerWebAuthn",
        "webauthn-register              | add a security key            | #registerWebAuthn",
        "UPDATE_PASSWORD                | set a password                | #password-new",
        "UPDATE_EMAIL                   | set the e-mail address        | #email",
        "UPDATE_PROFILE                 | edit the profile              | #firstName",
        "CONFIGURE_TOTP                 | add an app for one-time codes | #totp",
        "CONFIGURE_RECOVERY_AUTHN_CODES | make new recovery codes       | #kc-recovery-codes-list",
        "idp_link:campus                | link an account at Campus     | #kc-continue",
        "delete_account                 | delete it for good            | #kc-deleteaccount-form"
      })
  void changeNeedsAnApprovalThatNamesIt(String kcAction, String words, String stockPage) {
    String username = Realm.unique("owner");
    Phone phone = realm.enrol(username);
    User user = realm.user(username);
    List<Object> before = snapshot(user);

    Tab tab = afterLogIn(phone, kcAction.replace("DEVICE", phone.account().deviceId().get()));
    postStockForm(tab);

    assertThat(snapshot(user)).isEqualTo(before);
    Request request = phone.scan(tab);
    assertThat(request.kind()).isEqualTo(Request.Kind.APPROVAL);
    assertThat(request.text()).startsWith("Change your account: " + words).contains(username);

    request.approve();
    postStockForm(tab);

    assertThat(tab.has(stockPage)).as("%s on %s", stockPage, tab).isTrue();
    assertThat(snapshot(user)).isEqualTo(before);
  }

  @Test
  void approvedChangeGoesThroughOnce() {
    Phone phone = realm.enrol("decided");

    Tab tab = phone.approve(afterLogIn(phone, "UPDATE_EMAIL")).goOn();
    shop.redeem(tab.fill("email", "decided@example.org").goOn());

    assertThat(realm.user("decided").admin().get("").get("email").asText())
        .isEqualTo("decided@example.org");
    assertThat(browser.open(shop.logIn(action("UPDATE_EMAIL"))).state()).isEqualTo("waiting");
  }

  @Test
  void approvalCoversNoOtherTab() {
    Phone phone = realm.enrol("narrow");
    Tab approved = phone.approve(afterLogIn(phone, "UPDATE_PASSWORD")).goOn();
    shop.redeem(phone.approve(browser.open(shop.logIn())).goOn());

    assertThat(browser.open(shop.logIn(action("UPDATE_PASSWORD"))).state()).isEqualTo("waiting");
    assertThat(approved.has("#password-new")).isTrue();
  }

  @Test
  void approvalLapses() {
    Phone phone = realm.enrol("dawdling");
    realm.update("{'accessCodeLifespanUserAction': 1800}");
    Tab tab = phone.approve(afterLogIn(phone, "UPDATE_PASSWORD")).goOn();

    timePasses(Duration.ofMinutes(11));
    tab.fill("password-new", PASSWORD).fill("password-confirm", PASSWORD).goOn();

    assertThat(tab.state()).isEqualTo("waiting");
    assertThat(realm.user("dawdling").credentialTypes()).containsExactly(DEVICE);
  }

  @Test
  void refusedApprovalReachesTheService() {
    Phone phone = realm.enrol("alert");

    Tab tab = phone.deny(afterLogIn(phone, "UPDATE_PASSWORD"));

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @Test
  void cancelledApprovalGoesBackToTheService() {
    Tab tab = afterLogIn(realm.enrol("fickle"), "UPDATE_PASSWORD").submit("#latchkey-cancel");

    assertThat(tab.url().getQuery()).contains("kc_action_status=cancelled");
  }

  @Test
  void approvedDeviceJoinsFromTheBrowser() {
    Phone phone = realm.enrol("growing");

    Tab tab = phone.approve(afterLogIn(phone, ENROL)).goOn();
    new Phone("Laptop").approve(tab).goOn();

    assertThat(tab.url().getQuery()).contains("kc_action_status=success");
    assertThat(phone.devices()).hasSize(2);
  }

  @Test
  void deviceApprovesItsOwnRemovalAndItsOtherSessionsEnd() {
    Phone phone = realm.enrol("retiring");
    phone.logInTo(shop);
    String id = phone.account().deviceId().orElseThrow();

    Tab tab = phone.approve(afterLogIn(phone, "delete_credential:" + id)).goOn().goOn();

    assertThat(shop.redeem(tab).subject()).isNotEmpty();
    assertThat(realm.user("retiring").credentials()).isEmpty();
    assertThat(realm.user("retiring").admin().get("sessions")).hasSize(1);
  }

  @Test
  void thiefCannotWaitForTheOwnerToRemoveTheirOnlyDevice() {
    Phone phone = realm.enrol("phished");
    Tab thiefs = afterLogIn(phone, ENROL);

    phone.removeDevice("Phone");

    assertThat(thiefs.goOn().text()).contains("must be approved on a device");
  }

  @Test
  void tabThatWaitedGetsNoSessionOnceItsDeviceIsRemoved() {
    Phone phone = realm.enrol("hunted");
    Tab thiefs = afterLogIn(phone, "UPDATE_PROFILE");

    phone.removeDevice("Phone");
    thiefs.submit("#latchkey-cancel");

    assertThat(thiefs.text()).contains("That device is not set up for an account here.");
    assertThat(realm.user("hunted").admin().get("sessions")).isEmpty();
    assertThat(shop.error(browser.open(shop.logIn(Map.of("prompt", "none")))))
        .isEqualTo("login_required");
  }

  /** Sends the page's form to the consent screen's address, with no session code. */
  private static Tab postAsConsent(Tab tab) {
    var form = tab.document().selectFirst("#latchkey-continue");
    form.attr(
        "action",
        form.attr("action").replaceFirst("required-action\\?.*?client_id", "consent?client_id"));
    return tab.goOn();
  }

  @Test
  void actionEmailGivesNoSessionThroughTheConsentForm() {
    Mailbox mailbox = mailbox();
    User user = realm.addUser("postal");
    realm.enrol("postal");
    user.admin().put("execute-actions-email", List.of("UPDATE_PASSWORD"));
    Tab tab = browser.open(mailbox.lastTo("postal@example.org").link()).click("#kc-info-message a");

    assertThat(postAsConsent(tab).text()).contains("This log-in was not finished.");
    assertThat(user.admin().get("sessions")).isEmpty();
  }

  @Test
  void removalNamesWhatARenamingCannotChange() {
    Phone phone = realm.enrol("renamed");
    String id = phone.account().deviceId().orElseThrow();
    Tokens thiefs = phone.logInTo(shop, "roles");
    accountApi(realm, thiefs, "PUT", "credentials/" + id + "/label", "\"Old\\\" (a copy)\"");

    assertThat(phone.scan(afterLogIn(phone, "delete_credential:" + id)).text())
        .containsPattern("remove \"Old' \\(a copy\\)\" \\(added 20[-0-9 :]+ UTC\\)");
  }

  @Test
  void mailboxAloneLinksNoProvider() {
    Mailbox mailbox = mailbox();
    User user = realm.addUser("namesake");
    realm.enrol("namesake");
    Phone thiefs = campus.enrol("namesake");
    Tab tab = browser.open(shop.logIn()).click("#social-campus");
    thiefs.approve(tab).goOn().click("#linkAccount");

    tab.visit(URI.create(mailbox.lastTo("namesake@example.org").link()));

    assertThat(tab.text()).contains("has a device, which must approve the link");
    assertThat(user.admin().get("federated-identity")).isEmpty();
    assertThat(user.admin().get("sessions")).isEmpty();
  }

  @Test
  void approvedLinkGoesThroughTheOtherProvider() {
    Phone phone = realm.enrol("student");

    Tab tab = phone.approve(afterLogIn(phone, "idp_link:campus")).goOn().goOn();
    campus.enrol("s123").approve(tab).goOn();

    assertThat(tab.url().getQuery()).contains("kc_action_status=success");
    assertThat(realm.user("student").admin().get("federated-identity")).hasSize(1);
  }

  // keycloak/keycloak#12759: the reset link logged the user in without their second factor.
  @Test
  void passwordResetMailIsNoWayPastTheDevice() {
    Realm own = realmOffering("auth-username-password-form", DEVICE);
    own.update("{'resetPasswordAllowed': true}");
    Mailbox mailbox = closeAfterTest(new Mailbox(own));
    own.addUser("forgetful");
    Phone phone = own.enrol("forgetful");

    browser
        .open(own.addService("shop").logIn())
        .click("a[href*=reset-credentials]")
        .fill("username", "forgetful")
        .goOn();
    Tab tab = postStockForm(browser.open(mailbox.lastTo("forgetful@example.org").link()));

    assertThat(phone.scan(tab).text()).contains("set a password");
    assertThat(own.user("forgetful").admin().get("sessions")).isEmpty();
    assertThat(own.user("forgetful").credentialTypes()).containsExactly(DEVICE);
  }

  @Test
  void tokenAloneDeletesNoCredential() {
    Phone phone = realm.enrol("bearer");
    User user = realm.user("bearer");
    Tokens tokens = phone.logInTo(shop, "roles");

    Reply reply =
        accountApi(realm, tokens, "DELETE", "credentials/" + phone.account().deviceId().get(), "");

    assertThat(reply.status()).isEqualTo(403);
    assertThat(reply.json().get("error").asText()).isEqualTo("approval_required");
    assertThat(errors(user.events("REMOVE_CREDENTIAL_ERROR"))).containsExactly("approval_required");
    assertThat(user.events("REMOVE_CREDENTIAL")).isEmpty();
    assertThat(phone.logInTo(shop).subject()).isEqualTo(shop.refresh(tokens).subject());
  }

  @Test
  void tokenAloneChangesTheNameButNotTheEmail() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    own.admin().update(ACTIONS + "UPDATE_EMAIL", Map.of("enabled", false));
    User user = own.addUser("edited");
    Tokens tokens = own.enrol("edited").logInTo(own.addService("shop"), "roles");
    JsonNode profile = accountApi(own, tokens, "GET", "?userProfileMetadata=false", "").json();

    for (String email : List.of("thief@example.org", "")) {
      String changed = Json.merge(profile, Map.of("email", email)).toString();
      assertThat(accountApi(own, tokens, "POST", "", changed).status()).isEqualTo(403);
    }
    String renamed = Json.merge(profile, Map.of("firstName", "Edda")).toString();
    assertThat(accountApi(own, tokens, "POST", "", renamed).status()).isEqualTo(204);

    assertThat(user.admin().get("").get("email").asText()).isEqualTo("edited@example.org");
    assertThat(user.admin().get("").get("firstName").asText()).isEqualTo("Edda");
  }

  @Test
  void accountWithoutADeviceMeetsKeycloakAsItWas() {
    Realm stock = closeAfterTest(keycloak.stockRealm());
    stock.addUser("plain").withPassword(PASSWORD);
    Service service = stock.addService("shop");

    Tab tab = typePassword(new Browser().open(service.logIn(action("UPDATE_PASSWORD"))), "plain");
    tab.fill("password-new", "another").fill("password-confirm", "another").goOn();

    assertThat(tab.url().getQuery()).contains("kc_action_status=success");
  }
}
