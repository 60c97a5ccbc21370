package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Refused;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.User;

class RevocationIT extends IssuerStory {
  private static final List<String> USER_TABLES =
      List.of(
          "LATCHKEY_HOLDER",
          "LATCHKEY_PIN",
          "LATCHKEY_ISSUED",
          "LATCHKEY_UAF_KEY",
          "LATCHKEY_VERIFIED_ATTRIBUTE");

  @Test
  void removedDeviceLosesItsOwnCredentialAlone() throws Exception {
    BareWallet phone = enrol("owner");
    BareWallet tablet = phone.addDevice();
    BareWallet laptop = phone.addDevice();
    Credential onPhone = phone.receive().identity();
    Credential onTablet = tablet.receive().identity();
    Credential onLaptop = laptop.receive().identity();

    phone.call("remove-device", Map.of("device", tablet.deviceId)).orThrow();
    assertThat(isRevoked(onTablet)).isTrue();
    assertThat(isRevoked(onLaptop)).isFalse();

    realm.user("owner").admin().delete("credentials/" + laptop.deviceId);
    assertThat(isRevoked(onLaptop)).isTrue();
    assertThat(isRevoked(onPhone)).isFalse();
    assertThat(realm.admin().get(holdingsOf("owner")).findValuesAsText("device"))
        .containsExactly(phone.deviceId);
    assertThat(realm.user("owner").events("REMOVE_CREDENTIAL").toString()).contains("device_lost");
  }

  @Test
  void adminsUrlWithAFinalSlashRevokesAndOtherSpellingsAreRefused() throws Exception {
    BareWallet phone = enrol("spelled");
    BareWallet tablet = phone.addDevice();
    Credential onPhone = phone.receive().identity();
    Credential onTablet = tablet.receive().identity();
    String user = "users/" + realm.user("spelled").id();
    String device = user + "/credentials/" + tablet.deviceId;
    List<String> spellings =
        List.of(device + "//", device + ";x=1", "./" + device, device.replace("-", "%2D"));
    for (String spelling : spellings) {
      assertThat(realm.admin().send("DELETE", spelling, "").status()).as(spelling).isEqualTo(400);
    }

    realm.admin().delete(device + "/");
    assertThat(isRevoked(onTablet)).isTrue();
    assertThat(isRevoked(onPhone)).isFalse();

    realm.admin().put(user + "/", Map.of("enabled", false));
    assertThat(isRevoked(onPhone)).isTrue();
  }

  @Test
  void removalWhoseRevocationFailsIsAnErrorAndIsUndone() throws Exception {
    BareWallet phone = enrol("jinxed");
    BareWallet stolen = phone.addDevice();
    stolen.receive();
    User user = realm.user("jinxed");
    spoilHandles(user);

    Reply toAdmin = user.admin().send("DELETE", "credentials/" + stolen.deviceId, "");
    Reply toWallet = phone.call("remove-device", Map.of("device", stolen.deviceId));

    assertRefused(toAdmin, 500, "change_incomplete");
    assertRefused(toWallet, 500, "change_incomplete");
    assertThat(user.credentials()).hasSize(2);
  }

  @Test
  void disablingWhoseRevocationFailsIsAnErrorButStandsAndIsSwept() throws Exception {
    Credential credential = enrol("stubborn").receive().identity();
    User user = realm.user("stubborn");
    spoilHandles(user);

    assertRefused(user.admin().send("PUT", "", Map.of("enabled", false)), 500, "change_incomplete");

    assertThat(user.admin().get("").get("enabled").asBoolean()).isFalse();
    assertThat(isRevoked(credential)).isFalse();
    mendHandles(user);
    timePasses(Duration.ofHours(4));
    patiently().until(() -> isRevoked(credential));
  }

  @Test
  void slowServiceHoldsUpNoOtherRevocation() {
    String lockKeys = "select ID from LATCHKEY_ISSUER_KEY where REALM_ID = ? for update nowait";
    String realmId = realm.id();
    List<JsonNode> lockable = new CopyOnWriteArrayList<>();
    Service slow =
        realm
            .addService("slow")
            .listenForLogouts(() -> lockable.addAll(keycloak.sql(lockKeys, realmId)));
    Phone phone = new Phone().enrol(realm.invite("patient", ADULT)).receive();
    phone.logInTo(slow);

    phone.removeDevice("Phone");

    assertThat(lockable).isNotEmpty();
    assertThat(realm.admin().get(holdingsOf("patient")).get("credentials")).isEmpty();
  }

  @Test
  void blockedDeviceLosesItsCredential() throws Exception {
    BareWallet phone = enrol("copied");
    Credential credential = phone.receive().identity();

    assertRefused(phone.callAsClone(), 403, "key_blocked");

    assertThat(isRevoked(credential)).isTrue();
  }

  @Test
  void onlyAChangeToWhatACredentialHoldsRevokesIt() throws Exception {
    BareWallet phone = enrol("mover", Map.of("birthdate", "1990-01-01", "student", "true"));
    Credential early = phone.receive().identity();
    realm.invite("mover", Map.of("birthdate", "1990-01-01", "student", "no", "nationality", "CY"));
    assertThat(isRevoked(early)).isFalse();
    Credential cypriot = phone.receive().identity();

    realm.invite("mover", Map.of("nationality", "NL"));

    assertThat(isRevoked(cypriot)).isTrue();
    assertThat(isRevoked(early)).isFalse();
    assertThat(phone.receive().identity().values()).containsEntry("nationality", "NL");
  }

  @Test
  void withdrawnAttributeIsRevokedAndNoLongerIssued() throws Exception {
    BareWallet phone = enrol("stateless");
    Credential credential = phone.receive().identity();
    String attributes = attributesOf("stateless");
    assertThat(realm.admin().get(attributes).findValuesAsText("value"))
        .containsExactly("1969-07-20", "CY");

    realm.admin().delete(attributes + "/nationality");

    assertThat(isRevoked(credential)).isTrue();
    assertThat(phone.receive().identity().values()).containsOnlyKeys("birthdate");
    assertThat(adminEventPaths()).anyMatch(path -> path.endsWith("/nationality/withdrawal"));
    assertThat(realm.admin().send("DELETE", attributes + "/nationality", "").status())
        .isEqualTo(404);
  }

  @Test
  void disablingRevokesAndEnablingRevivesNothing() throws Exception {
    BareWallet phone = enrol("suspended");
    Credential credential = phone.receive().identity();
    User user = realm.user("suspended").update(Map.of("firstName", "Sue"));
    assertThat(isRevoked(credential)).isFalse();

    user.disable();
    assertRefused(phone.call("receive", Map.of()), 403, "account_disabled");
    user.update(Map.of("enabled", true));

    assertThat(isRevoked(credential)).isTrue();
    assertThat(isRevoked(phone.receive().identity())).isFalse();
  }

  @Test
  void permanentLockOutRevokes() throws Exception {
    realm.update("{'bruteForceProtected': true, 'permanentLockout': true, 'failureFactor': 1}");
    closeAfterTest(() -> realm.update("{'bruteForceProtected': false}"));
    Credential credential = enrol("locked").receive().identity();
    User user = realm.user("locked").withPassword("the right one");

    Http.send(
        HttpRequest.newBuilder(realm.url("protocol/openid-connect/token"))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "grant_type=password&client_id=admin-cli&username=locked&password=wrong")));

    patiently().until(() -> !user.events("USER_DISABLED_BY_PERMANENT_LOCKOUT").isEmpty());
    assertThat(isRevoked(credential)).isTrue();
  }

  @Test
  void sweepFindsWhoWasDisabledWithoutAnEvent() throws Exception {
    Credential credential = enrol("quiet").receive().identity();
    Credential bystander = enrol("bystander").receive().identity();

    keycloak.sql("update USER_ENTITY set ENABLED = false where ID = ?", realm.user("quiet").id());
    realm.admin().post("clear-user-cache", "");
    timePasses(Duration.ofHours(2));

    patiently().until(() -> isRevoked(credential));
    assertThat(isRevoked(bystander)).isFalse();
  }

  @Test
  void sweepFindsALostDeviceAndSparesTheUserOfAnUnreachableDirectory() throws Exception {
    BareWallet phone = enrol("remote");
    BareWallet lost = phone.addDevice();
    Credential onPhone = phone.receive().identity();
    Credential onLost = lost.receive().identity();
    User user = realm.user("remote");
    link(user, addSilentDirectory());
    assertThat(user.admin().get("").get("enabled").asBoolean()).isFalse();

    keycloak.sql("delete from CREDENTIAL where ID = ?", lost.deviceId);
    timePasses(Duration.ofHours(6));

    patiently().until(() -> isRevoked(onLost));
    assertThat(isRevoked(onPhone)).isFalse();
  }

  @Test
  void deletedUserIsRevokedAndForgotten() throws Exception {
    Credential credential = enrol("leaver").receive().identity();
    User user = realm.user("leaver");
    assertThat(tablesNaming(user.id())).isEqualTo(USER_TABLES);

    user.admin().delete("");

    assertThat(isRevoked(credential)).isTrue();
    assertThat(tablesNaming(user.id())).isEmpty();
  }

  @Test
  void userWhomKeycloakDropsAsInvalidIsRevokedAndForgotten() throws Exception {
    Credential credential = enrol("invalid").receive().identity();
    User user = realm.user("invalid");
    link(user, UUID.randomUUID().toString());

    assertThat(user.admin().send("GET", "", "").status()).isEqualTo(404);

    assertThat(isRevoked(credential)).isTrue();
    assertThat(tablesNaming(user.id())).isEmpty();
  }

  @Test
  void usersWhoGoWithoutAnEventAreRevokedAndThenForgotten() throws Exception {
    Credential credential = enrol("imported").receive().identity();
    enrol("native").receive();
    User imported = realm.user("imported");
    User local = realm.user("native");
    String directory = addSilentDirectory();
    link(imported, directory);
    String inDirectory = addInvitationFor("f:" + directory + ":someone");
    String inDeletedDirectory = addInvitationFor("f:" + UUID.randomUUID() + ":someone");

    realm.admin().post("user-storage/" + directory + "/remove-imported-users", "");

    // An hour at a time, since earlier tests may have spent the purge of any one hour.
    patiently()
        .pollInSameThread()
        .until(
            () -> {
              timePasses(Duration.ofHours(1));
              return tablesNaming(imported.id()).isEmpty();
            });
    assertThat(isRevoked(credential)).isTrue();
    assertThat(tablesNaming(local.id())).isEqualTo(USER_TABLES);
    assertThat(hasRow("LATCHKEY_UAF_INVITATION", inDirectory)).isTrue();
    assertThat(hasRow("LATCHKEY_UAF_INVITATION", inDeletedDirectory)).isFalse();
  }

  @Test
  void changeEndsAnIssuanceUnderWay() throws Exception {
    BareWallet phone = enrol("hasty");
    BareWallet.Run offered = phone.begin();
    realm.invite("hasty", Map.of("nationality", "NL"));
    assertRefused(offered.send("commit"), 410, "expired");

    BareWallet.Run committed = phone.begin().commit();
    realm.user("hasty").admin().delete("credentials/" + phone.deviceId);
    assertRefused(committed.send("sign"), 410, "expired");
    assertThat(isRevoked(committed.identity())).isTrue();
  }

  @Test
  void issuanceThatRacesAChangeIsRefusedOrRevoked() throws Exception {
    BareWallet phone = enrol("racer");
    for (String nationality : List.of("NL", "GR", "ES", "IT", "DE")) {
      BareWallet.Run run = phone.begin();
      Callable<Object> commit =
          () -> {
            try {
              return run.commit();
            } catch (Refused refused) {
              return assertThat(refused.status()).isEqualTo(410);
            }
          };

      atOnce(List.of(commit, () -> realm.invite("racer", Map.of("nationality", nationality))));

      assertThat(run.credentials.isEmpty() || isRevoked(run.identity())).isTrue();
    }
  }

  @Test
  void revocationsAtOnceAreAllKept() throws Exception {
    List<Credential> credentials = new ArrayList<>();
    List<Callable<Object>> disablings = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      credentials.add(enrol("crowd" + i).begin().commit().identity());
      User user = realm.user("crowd" + i);
      disablings.add(() -> user.update(Map.of("enabled", false)));
    }

    atOnce(disablings);

    for (Credential credential : credentials) {
      assertThat(isRevoked(credential)).isTrue();
    }
  }

  @Test
  void lostRepliesNeitherPileUpNorCostTheCredentialInHand() throws Exception {
    BareWallet phone = enrol("unlucky");
    Credential inHand = phone.receive().identity();

    for (int lost = 0; lost < 4; lost++) {
      phone.begin().send("commit").orThrow();
    }
    assertThat(isRevoked(inHand)).isFalse();
    assertThat(realm.admin().get(holdingsOf("unlucky")).get("credentials")).hasSize(3);

    phone.receive();
    Credential latest = phone.receive().identity();
    assertThat(isRevoked(inHand)).isTrue();
    assertThat(isRevoked(latest)).isFalse();
  }

  private void spoilHandles(User user) {
    keycloak.sql("update LATCHKEY_ISSUED set HANDLE = '!' || HANDLE where USER_ID = ?", user.id());
    closeAfterTest(() -> mendHandles(user));
  }

  private void mendHandles(User user) {
    keycloak.sql(
        "update LATCHKEY_ISSUED set HANDLE = replace(HANDLE, '!', '') where USER_ID = ?",
        user.id());
  }

  /** An LDAP provider whose server never answers, until the test ends. Returns its id. */
  private String addSilentDirectory() throws IOException {
    int port =
        closeAfterTest(new ServerSocket(0, 50, InetAddress.getLoopbackAddress())).getLocalPort();
    String form =
        """
        {'name': 'silent', 'providerId': 'ldap',
         'providerType': 'org.keycloak.storage.UserStorageProvider',
         'config': {'connectionUrl': ['ldap://%s:%d'], 'authType': ['none'],
           'connectionTimeout': ['200'], 'readTimeout': ['200'], 'editMode': ['READ_ONLY'],
           'usersDn': ['dc=example'], 'usernameLDAPAttribute': ['uid'], 'rdnLDAPAttribute': ['uid'],
           'uuidLDAPAttribute': ['entryUUID'], 'userObjectClasses': ['person']}}"""
            .formatted(keycloak.server().hostFor(port), port);
    String id = realm.admin().create("components", form);
    closeAfterTest(() -> realm.admin().delete("components/" + id));
    return id;
  }

  private void link(User user, String directory) {
    keycloak.sql("update USER_ENTITY set FEDERATION_LINK = ? where ID = ?", directory, user.id());
    keycloak.sql(
        "insert into USER_ATTRIBUTE (ID, USER_ID, NAME, VALUE) values (?, ?, 'LDAP_ID', ?)",
        UUID.randomUUID().toString(),
        user.id(),
        user.id());
    realm.admin().post("clear-user-cache", "");
  }

  private String addInvitationFor(String userId) {
    keycloak.sql(
        "insert into LATCHKEY_UAF_INVITATION (ID, REALM_ID, USER_ID, DEADLINE) values (?, ?, ?, ?)",
        UUID.randomUUID().toString(),
        realm.id(),
        userId,
        Long.MAX_VALUE);
    return userId;
  }

  private List<String> tablesNaming(String userId) {
    return USER_TABLES.stream().filter(table -> hasRow(table, userId)).toList();
  }

  private boolean hasRow(String table, String userId) {
    return !keycloak.sql("select ID from " + table + " where USER_ID = ?", userId).isEmpty();
  }
}
