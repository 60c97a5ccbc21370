package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Refused;
import org.latchkey.tests.story.User;

class RevocationIT extends IssuerStory {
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
  void deletedUserIsRevokedAndForgotten() throws Exception {
    Credential credential = enrol("leaver").receive().identity();
    User user = realm.user("leaver");

    user.admin().delete("");

    assertThat(isRevoked(credential)).isTrue();
    for (String table : List.of("LATCHKEY_HOLDER", "LATCHKEY_ISSUED")) {
      assertThat(keycloak.sql("select ID from " + table + " where USER_ID = ?", user.id()))
          .isEmpty();
    }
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
}
