package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.WalletException.Reason.EXPIRED;
import static org.latchkey.wallet.WalletException.Reason.KEY_BLOCKED;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;

/** Which language a page, a signed text and an e-mail are in. */
class LanguageIT extends DeviceTest {
  private static Tab choose(String language, Tab tab) {
    String choice = tab.attribute("#login-select-toggle :contains(" + language + ")", "value");
    return tab.visit(tab.url().resolve(choice));
  }

  @Test
  void germanApprovalIsLogInAndConsent() {
    Service forum = realm.addService("forum", "{'name': 'Bücherei', 'consentRequired': true}");
    Phone phone = realm.enrol("deutsch");

    Tab tab = new Browser("de-AT, en;q=0.5").open(forum.logIn("email"));

    assertThat(tab.text("h1")).isEqualTo("Bei Bücherei anmelden");
    assertThat(phone.scan(tab).text())
        .startsWith("Bei Bücherei (localhost) anmelden und weitergeben: E-Mail Adresse. Angefragt");
    assertThat(forum.redeem(phone.approve(tab).goOn()).subject()).isNotEmpty();
    assertThat(realm.user("deutsch").admin().get("consents").toString()).contains("email");
  }

  @Test
  void anotherLanguageIsANewCodeThatSurvivesAReload() {
    Phone phone = realm.enrol("switching");
    Tab tab = browser.open(shop.logIn());
    String english = tab.link();

    String german = choose("Deutsch", tab).link();

    refused(EXPIRED, () -> phone.wallet().open(english));
    assertThat(tab.reload().link()).isEqualTo(german);
    assertThat(phone.scan(tab).text()).startsWith("Bei Shop (localhost) anmelden.");
    assertThat(shop.isShowing(phone.approve(tab).goOn())).isTrue();
  }

  @Test
  void approvalOutlivesAChangeOfLanguage() {
    Tab tab = realm.enrol("quick").approve(browser.open(shop.logIn()));

    assertThat(shop.isShowing(choose("Deutsch", tab))).isTrue();
  }

  @Test
  void languageCanChangeInMidSignUpAndApproval() {
    Phone phone = new Phone();
    Tab tab = browser.open(shop.logIn(action("UPDATE_PASSWORD"))).click("#kc-registration a");

    choose("Deutsch", tab.fill("username", "wavering").goOn());

    assertThat(phone.scan(tab).text()).startsWith("Das Konto wavering bei Latchkey ID");
    assertThat(phone.approve(tab).goOn().text("#latchkey-subject"))
        .isEqualTo("Ein Passwort festlegen");
    assertThat(choose("English", tab).text("#latchkey-subject")).isEqualTo("Set a password");
  }

  @Test
  void changeToTheAccountCannotHideInAnotherLanguage() {
    Phone phone = realm.enrol("phished");
    Tab tab = phone.approve(browser.open(shop.logIn(action("UPDATE_PASSWORD")))).goOn();
    assertThat(phone.scan(tab).text()).containsOnlyOnce("set a password");

    assertThat(phone.scan(choose("Deutsch", tab)).text())
        .contains("ein Passwort festlegen", "set a password");
  }

  @Test
  void noticeIsInTheLanguageOfTheSignUp() {
    Mailbox mailbox = mailbox();
    Phone phone = new Phone();
    Tab form = new Browser("de").open(shop.logIn()).click("#kc-registration a");
    phone.approve(form.fill("username", "anna").fill("email", "anna@example.org").goOn()).goOn();
    realm.user("anna").update(Map.of("emailVerified", true));
    phone.cloned().logInTo(shop);

    refused(KEY_BLOCKED, () -> phone.logInTo(shop));

    Mailbox.Mail notice = mailbox.lastTo("anna@example.org");
    assertThat(notice.subject()).isEqualTo("Eines Ihrer Geräte wurde gesperrt");
    assertThat(notice.text()).contains("„Phone“ Ihres Kontos anna");
    assertThat(notice.html()).contains("lang=\"de\"");
  }

  @ParameterizedTest
  @CsvSource({"de, Dieses Gerät", "fr, Add this", "*, Add this"})
  void invitationIsInTheWalletsLanguage(String acceptLanguage, String start) {
    URI open = realm.url("latchkey/open");
    String body = Json.of(Map.of("handle", handleOf(realm.invite("invited")))).toString();

    Reply reply =
        Http.send(
            HttpRequest.newBuilder(open)
                .header("Accept-Language", acceptLanguage)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body)));

    assertThat(Json.of(reply.body()).path("text").asText()).as(reply.body()).startsWith(start);
  }
}
