package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Reply;

class IssuerKeysIT extends IssuerStory {
  private static final Duration NOTICE = Duration.ofMinutes(5);

  @Test
  void templateWithATypeStillGetsKeycloaksOwnKeys() {
    assertThat(realm.admin().get("components").findValuesAsText("providerId"))
        .contains("rsa-generated", "rsa-enc-generated", "hmac-generated", "aes-generated");
  }

  @Test
  void newTypeSignsAsSoonAsItHasKeys() throws Exception {
    BareWallet wallet = enrol("member", Map.of("birthdate", "2000-02-29", "points", "12"));
    addType("club", Map.of("attributes", "points:number, level", "revocable", "false"));
    awaitKeys(realm);

    BareWallet.Run run = wallet.receive();

    assertThat(run.credentials).containsOnlyKeys("identity", "club");
    assertThat(run.credentials.get("club").values()).isEqualTo(Map.of("points", "12"));
    assertThat(run.tokens).containsOnlyKeys("identity", "club");
    assertThat(published("club").name()).isEqualTo("The club");
    assertThat(published("club").idemix().get(0).accumulator()).isEmpty();
    realm.invite("member", Map.of("points", "many"));
    assertThat(wallet.begin().whyNot("club")).contains("points must be a whole number");
  }

  @Test
  void receiveSaysWhenNoKeySignsYet() throws Exception {
    String ofRealm = " where REALM_ID = ? and TYPE_ID = 'identity'";
    String id = realm.id();
    keycloak.sql("update LATCHKEY_ISSUER_KEY set SIGNS_FROM = SIGNS_UNTIL" + ofRealm, id);
    closeAfterTest(
        () -> keycloak.sql("update LATCHKEY_ISSUER_KEY set SIGNS_FROM = 0" + ofRealm, id));

    assertThat(enrol("early").begin().whyNot("identity")).contains("still being made");
  }

  @Test
  void rotationPublishesFirstAndKeepsOldCredentialsRevocable() throws Exception {
    addType("pass", Map.of("attributes", "zone", "idemixValidityWeeks", "2"));
    BareWallet wallet = enrol("rider", Map.of("zone", "A"));
    awaitKeys(realm);

    assertThat(realm.admin().send("POST", TYPES + "/pass/keys", "").status()).isEqualTo(202);
    awaitKeys(realm);

    List<Catalogue.IdemixKey> keys = published("pass").idemix();
    assertThat(keys).hasSize(2);
    Credential old = wallet.receive().credentials.get("pass");
    assertThat(old.key()).isEqualTo(keys.get(0).key());
    timePasses(NOTICE);
    Credential fresh = wallet.receive().credentials.get("pass");
    assertThat(fresh.key()).isEqualTo(keys.get(1).key());
    assertThat(isRevoked(old)).isFalse();

    realm.user("rider").disable();
    assertThat(isRevoked(old)).isTrue();
    assertThat(isRevoked(fresh)).isTrue();
    assertThat(adminEventPaths()).contains(TYPES + "/pass/keys");

    timePasses(Duration.ofDays(14));
    assertThat(published("pass").idemix()).hasSize(2);
    assertThat(published("pass").uProve()).hasSize(1);
    timePasses(Duration.ofDays(2));
    assertThat(published("pass").idemix()).hasSize(1);
  }

  @Test
  void secondRotationWaitsSoThatTheSigningKeyIsAmongTheNewestTwo() throws Exception {
    addType("visa", Map.of("attributes", "country"));
    awaitKeys(realm);
    realm.admin().send("POST", TYPES + "/visa/keys", "").orThrow();
    awaitKeys(realm);

    realm.admin().send("POST", TYPES + "/visa/keys", "").orThrow();
    // Types are served in turn, so the key maker has passed the first once the second has a key.
    addType("waiver", Map.of("attributes", "reason"));
    patiently().until(() -> published("waiver").idemix().size() == 1);

    assertThat(published("visa").idemix()).hasSize(2);
    timePasses(NOTICE);
    realm.admin().send("POST", TYPES + "/visa/keys", "").orThrow();
    awaitKeys(realm);
    assertThat(published("visa").idemix()).hasSize(3);
  }

  @Test
  void changedLayoutGetsANewKeyAndANewIdemixType() throws Exception {
    String component = addType("badge", Map.of("attributes", "site"));
    BareWallet wallet = enrol("worker", Map.of("site", "North", "floor", "3"));
    awaitKeys(realm);
    Credential old = wallet.receive().credentials.get("badge");

    realm.admin().update(component, "{'name': 'Site badge'}");
    assertThat(realm.admin().get(TYPES).findValuesAsText("makingKey")).containsOnly("false");
    realm.admin().update(component, "{'config': {'attributes': ['floor:number, site']}}");
    awaitKeys(realm);
    timePasses(NOTICE);

    Credential fresh = wallet.receive().credentials.get("badge");
    assertThat(fresh.values()).containsOnlyKeys("floor", "site");
    assertThat(fresh.type().id()).isNotEqualTo(old.type().id());
    assertThat(isRevoked(old)).isFalse();
  }

  @Test
  void keyIsRenewedBeforeItExpires() throws Exception {
    addType("ticket", Map.of("attributes", "seat"));
    awaitKeys(realm);

    keycloak.sql(
        "update LATCHKEY_ISSUER_KEY set SIGNS_UNTIL = SIGNS_UNTIL - 340 * 86400"
            + " where REALM_ID = ? and TYPE_ID = 'ticket'",
        realm.id());

    patiently().until(() -> published("ticket").idemix().size() == 2);
  }

  @Test
  void withdrawnKeyIsErasedAndItsCounterNeverReturns() throws Exception {
    String component = addType("permit", Map.of("attributes", "area"));
    BareWallet wallet = enrol("driver", Map.of("area", "Centre"));
    awaitKeys(realm);
    int leaked = wallet.receive().credentials.get("permit").key().counter();
    BareWallet.Run underWay = wallet.begin();

    realm.admin().delete(TYPES + "/permit/keys/" + leaked);

    assertThat(BareWallet.keyOf(published("permit"), leaked)).isEmpty();
    assertRefused(underWay.send("commit"), 410, "expired");
    assertThat(realm.admin().get(holdingsOf("driver")).get("credentials")).isEmpty();
    awaitKeys(realm);
    assertThat(wallet.receive().credentials.get("permit").key().counter()).isGreaterThan(leaked);

    realm.admin().delete(component);
    assertThat(BareWallet.catalogue(realm).type("permit")).isEmpty();
    String secrets =
        "select ID from LATCHKEY_ISSUER_KEY where REALM_ID = ? and TYPE_ID = 'permit'"
            + " and MATERIAL is not null";
    assertThat(keycloak.sql(secrets, realm.id())).isEmpty();
  }

  @Test
  void comingKeySignsAtOnceWhenTheSigningOneIsWithdrawn() throws Exception {
    addType("licence", Map.of("attributes", "boat"));
    BareWallet wallet = enrol("sailor", Map.of("boat", "Dinghy"));
    awaitKeys(realm);
    realm.admin().post(TYPES + "/licence/keys", "");
    awaitKeys(realm);
    List<Catalogue.IdemixKey> keys = published("licence").idemix();

    realm.admin().delete(TYPES + "/licence/keys/" + keys.get(0).key().counter());

    assertThat(realm.admin().get(TYPES).findValuesAsText("state")).containsOnly("signing");
    assertThat(wallet.receive().credentials.get("licence").key()).isEqualTo(keys.get(1).key());
  }

  @Test
  void badFormIsRefusedWithASentence() {
    assertThat(refusalOf("POST", "components", typeForm("card", Map.of("attributes", "x:colour"))))
        .isEqualTo("The kind of x must be text, date or number.");
    assertThat(refusalOf("POST", "components", typeForm("identity", Map.of("attributes", "x"))))
        .contains("identity already");
    JsonNode identity = realm.admin().get("components?name=Identity").get(0);
    String path = "components/" + identity.get("id").asText();

    assertThat(refusalOf("PUT", path, Json.merge(identity, "{'config': {'typeId': ['other']}}")))
        .contains("cannot be changed");

    assertThat(realm.admin().get(TYPES).findValuesAsText("id")).containsExactly("identity");
  }

  @Test
  void privateKeysLeaveThroughNoRouteEventOrLog() throws Exception {
    enrol("watched").receive();
    String query =
        "select MATERIAL from LATCHKEY_ISSUER_KEY where REALM_ID = ? and KEY_COUNTER = 0";
    JsonNode material = Json.of(keycloak.sql(query, realm.id()).get(0).get("material").asText());
    String prime = material.get("key").asText().replaceAll("(?s).*<p>(\\d+)</p>.*", "$1");
    String scalar = Json.of(material.get("uProveKey").asText()).get("y0").asText();
    assertThat(prime).containsOnlyDigits();

    List<Object> outlets =
        List.of(
            realm.admin().get(TYPES),
            realm.admin().get("components"),
            realm.admin().get("keys"),
            realm.admin().get("admin-events"),
            realm.events(),
            realm.export(),
            Http.get(realm.url(Catalogue.PATH)).body(),
            keycloak.log());

    assertThat(outlets.toString().contains(prime) || outlets.toString().contains(scalar)).isFalse();
  }

  @Test
  void adminDefinesATypeInTheConsole() {
    String base = keycloak.server().url() + "/admin/master/console/#/" + realm.name();
    Chromium console = chromium().open(URI.create(base + "/realm-settings/keys/providers"));
    console.await("the log-in page", () -> console.has("#kc-login"));
    console.fill("username", "admin").fill("password", keycloak.server().adminPassword());
    console.click("#kc-login");
    for (String step : List.of("addProviderDropdown", "option-latchkey-credential-type")) {
      String button = "[data-testid=" + step + "]";
      console.await(step, () -> console.has(button)).click(button);
    }
    console.await("the form", () -> console.has("[name='config.typeId']"));

    console.fill("name", "Library card");
    console.fill("'config.typeId'", "library").fill("'config.attributes'", "branch, since:date");
    console.screenshot("credential-type");
    console.click("[data-testid=add-provider-button]");

    console.await("the type", () -> realm.admin().get("components?name=Library%20card").has(0));
    JsonNode saved = realm.admin().get("components?name=Library%20card").get(0);
    closeAfterTest(() -> realm.admin().delete("components/" + saved.get("id").asText()));
    assertThat(saved.at("/config/attributes/0").asText()).isEqualTo("branch, since:date");
    assertThat(saved.at("/config/revocable/0").asText()).isEqualTo("true");
  }

  private String refusalOf(String method, String path, Object form) {
    Reply reply = realm.admin().send(method, path, form);
    assertThat(reply.status()).as(reply.body()).isEqualTo(400);
    return reply.json().get("errorMessage").asText();
  }
}
