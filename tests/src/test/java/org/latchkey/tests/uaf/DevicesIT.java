package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.wallet.WalletException.Reason.KEY_BLOCKED;
import static org.latchkey.wallet.WalletException.Reason.UNKNOWN_KEY;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Mailbox;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Refused;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.tests.story.User;
import org.latchkey.wallet.Answer;
import org.latchkey.wallet.Device;

/** A device's life after enrolment: listed, cloned, removed, exported. */
class DevicesIT extends DeviceTest {
  private List<JsonNode> rowsOf(String table, User user) {
    return keycloak.sql("select ID from " + table + " where USER_ID = ?", user.id());
  }

  @Test
  void bothConsolesListNameAndLastUse() {
    Phone phone = realm.enrol("listed");
    phone.addDevice("Unused");
    Tokens tokens = phone.logInTo(shop, "roles");

    assertThat(realm.user("listed").credentials())
        .extracting(c -> c.get("userLabel").asText() + c.get("credentialData").asText())
        .satisfiesExactly(
            used -> assertThat(used).matches("Phone.*\"lastUsed\":\"20\\d\\d-.*"),
            unused -> assertThat(unused).matches("Unused.*\"lastUsed\":\"never\".*"));
    JsonNode shown =
        accountApi(realm, tokens, "GET", "credentials?type=" + DEVICE, "").json().get(0);
    assertThat(shown.get("createAction").asText()).isEqualTo(ENROL);
    assertThat(shown.get("removeable").asBoolean()).isTrue();
    assertThat(shown.at("/userCredentialMetadatas/0/infoProperties/0/key").asText())
        .isEqualTo("latchkeyLastUsed");
  }

  // netzbegruenung/keycloak-mfa-plugins#427: removal in the app left the credential valid.
  @Test
  void deviceThatRemovesItselfIsGoneFromTheServer() {
    Phone phone = realm.enrol("leaving");
    Phone copy = phone.cloned();

    phone.removeDevice("Phone");

    assertThat(realm.user("leaving").credentials()).isEmpty();
    assertThat(rowsOf("LATCHKEY_UAF_KEY", realm.user("leaving"))).isEmpty();
    assertThat(refused(UNKNOWN_KEY, () -> copy.logInTo(shop)).uafStatus()).hasValue(1481);
  }

  @Test
  void removalEndsThatDevicesSessionsAndNoOthers() {
    Service mail = realm.addService("mail").listenForLogouts();
    Phone phone = realm.enrol("careful");
    Tokens kept = phone.logInTo(mail);
    Tokens lost = phone.addDevice("Lost").logInTo(mail);

    phone.removeDevice("Lost");

    assertThatThrownBy(() -> mail.refresh(lost)).isInstanceOf(Refused.class);
    assertThat(mail.logouts()).hasSize(1);
    assertThat(mail.refresh(kept).subject()).isEqualTo(kept.subject());
  }

  @Test
  void adminsRemovalEndsOfflineTokensToo() {
    Realm stock = closeAfterTest(keycloak.stockRealm());
    stock.enableRequiredAction(ENROL);
    stock.addFlow("device").add(DEVICE, "REQUIRED").bindToBrowser();
    Service sync = stock.addService("sync");
    User user = stock.addUser("roaming");
    Phone phone = stock.enrol("roaming");
    Tokens offline = sync.refresh(phone.logInTo(sync, "offline_access"));

    user.admin().delete("credentials/" + user.credentials().get(0).get("id").asText());

    assertThatThrownBy(() -> sync.refresh(offline)).isInstanceOf(Refused.class);
    refused(UNKNOWN_KEY, () -> phone.logInTo(sync));
    assertThat(rowsOf("LATCHKEY_UAF_KEY", user)).isEmpty();
  }

  @Test
  void adminsRemovalWithAFinalSlashEndsSessionsToo() {
    Tokens tokens = realm.enrol("slashed").logInTo(shop);
    User user = realm.user("slashed");

    user.admin().delete("credentials/" + user.credentials().get(0).get("id").asText() + "/");

    assertThatThrownBy(() -> shop.refresh(tokens)).isInstanceOf(Refused.class);
    assertThat(rowsOf("LATCHKEY_UAF_KEY", user)).isEmpty();
  }

  @Test
  void nobodyRemovesAnotherAccountsDevice() {
    String foreign = realm.enrol("neighbour").devices().get(0).id();
    var key = realm.enrol("meddler").account().key();

    Reply reply =
        Http.post(
            realm.url("latchkey-uaf/calls"),
            Map.of(
                "call",
                "remove-device",
                "aaid",
                key.aaid().value(),
                "keyID",
                key.keyId().toBase64Url(),
                "device",
                foreign));

    assertThat(reply.status()).isEqualTo(403);
    assertThat(realm.user("neighbour").credentials()).hasSize(1);
  }

  @Test
  void counterThatGoesBackwardsBlocksTheKeyAndTellsTheUser() {
    Mailbox mailbox = mailbox();
    User user = realm.addUser("cloned");
    Phone phone = new Phone("<i>Mine</i>").enrol(realm.invite("cloned"));
    Phone spare = phone.addDevice("Spare");
    Tokens thiefs = phone.cloned().logInTo(shop);
    Tab tab = browser.open(shop.logIn());

    refused(KEY_BLOCKED, () -> phone.approve(tab));

    assertThat(tab.goOn().text()).contains("That device is blocked");
    refused(KEY_BLOCKED, () -> phone.logInTo(shop));
    assertThatThrownBy(() -> shop.refresh(thiefs)).isInstanceOf(Refused.class);
    assertThat(errors(user.events("LOGIN_ERROR")))
        .containsExactly("uaf_key_blocked", "uaf_counter_went_backwards");
    assertThat(spare.devices()).extracting(Device::isBlocked).containsExactly(true, false);
    Mailbox.Mail notice = mailbox.lastTo("cloned@example.org");
    assertThat(notice.subject()).isEqualTo("A device of yours has been blocked");
    assertThat(notice.text()).contains("\"<i>Mine</i>\"");
    assertThat(notice.html()).contains("&lt;i&gt;Mine").doesNotContain("<i>");
    assertThat(mailbox.all()).hasSize(1);
  }

  // keycloak/keycloak#49920: the counter was saved as the old one plus 1.
  @Test
  void counterIsSavedAsAsserted() {
    Phone phone = realm.enrol("jumpy");
    Phone behind = phone.cloned();
    for (int unsent = 0; unsent < 5; unsent++) {
      phone.scan(new Browser().open(shop.logIn())).sign();
    }
    behind.scan(new Browser().open(shop.logIn())).sign();

    phone.logInTo(shop);

    refused(KEY_BLOCKED, () -> behind.logInTo(shop));
  }

  @Test
  void ofClonesThatAnswerAtOnceAtMostOneGetsIn() {
    Phone phone = realm.enrol("crowded");
    List<Answer> answers =
        Stream.generate(() -> phone.cloned().scan(new Browser().open(shop.logIn())).sign())
            .limit(4)
            .toList();

    assertThat(Race.winners(answers, answer -> isAccepted(realm, answer))).isEqualTo(1);
    refused(KEY_BLOCKED, () -> phone.logInTo(shop));
  }

  @Test
  void blockedWalletEnrolsAgainByInvitation() {
    Phone phone = realm.enrol("restored");
    phone.cloned().logInTo(shop);
    refused(KEY_BLOCKED, () -> phone.logInTo(shop));

    phone.enrol(realm.invite("restored"));

    assertThat(phone.logInTo(shop, "profile").claim("preferred_username")).isEqualTo("restored");
  }

  @Test
  void importedCredentialLogsInAgain() {
    Phone phone = realm.enrol("exported");
    User user = realm.user("exported");
    String data =
        keycloak
            .sql("select CREDENTIAL_DATA from CREDENTIAL where USER_ID = ?", user.id())
            .get(0)
            .elements()
            .next()
            .asText();
    var credential = Map.of("type", DEVICE, "userLabel", "Phone", "credentialData", data);
    var twin = Map.of("username", "twin", "enabled", true, "credentials", List.of(credential));
    assertThat(Json.of(data).get("version").asInt()).isEqualTo(1);
    assertThat(realm.admin().send("POST", "users", twin).status()).isEqualTo(409);

    user.admin().delete("");
    realm.admin().post("partialImport", Map.of("users", List.of(twin)));

    assertThat(phone.logInTo(shop, "profile").claim("preferred_username")).isEqualTo("twin");
  }

  @Test
  void deletedUserLeavesNoRow() {
    realm.enrol("deleted");
    realm.invite("deleted", Map.of("student", "true"));
    User user = realm.user("deleted");
    var tables =
        List.of("LATCHKEY_UAF_KEY", "LATCHKEY_UAF_INVITATION", "LATCHKEY_VERIFIED_ATTRIBUTE");
    assertThat(tables).allSatisfy(table -> assertThat(rowsOf(table, user)).hasSize(1));

    user.admin().delete("");

    assertThat(tables).allSatisfy(table -> assertThat(rowsOf(table, user)).isEmpty());
  }

  @Test
  void deletedRealmLeavesNoRow() {
    User user;
    try (Realm doomed = keycloak.realmFrom("idc")) {
      doomed.enrol("resident");
      user = doomed.user("resident");
      assertThat(rowsOf("LATCHKEY_UAF_KEY", user)).hasSize(1);
    }

    assertThat(rowsOf("LATCHKEY_UAF_KEY", user)).isEmpty();
  }
}
