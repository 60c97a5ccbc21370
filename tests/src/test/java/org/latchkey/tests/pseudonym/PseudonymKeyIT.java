package org.latchkey.tests.pseudonym;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tokens;

/** The life of a realm's pseudonym key: services lose their users if it ever changes. */
class PseudonymKeyIT extends FlowTest {
  private static final String KEY_TYPE = "org.latchkey.pseudonym.internal.PseudonymKey";

  @Test
  void subjectOutlivesTheRealmsSigningKeys() {
    Phone phone = realm.enrol("alice");
    Tokens before = phone.logInTo(shop);

    for (JsonNode key : realm.admin().get("components?type=org.keycloak.keys.KeyProvider")) {
      ObjectNode successor = Json.merge(key, Map.of());
      successor.remove("id");
      successor.withObject("config").retain("priority", "algorithm", "keyUse");
      realm.admin().create("components", successor);
      realm.admin().delete("components/" + key.required("id").asText());
    }

    Tokens after = phone.logInTo(shop);
    assertThat(header(after.idToken())).isNotEqualTo(header(before.idToken()));
    assertThat(header(after.refreshToken())).isNotEqualTo(header(before.refreshToken()));
    assertThat(after.subject()).isEqualTo(before.subject());
  }

  @Test
  void subjectOutlivesExportAndImport() {
    Realm moving = closeAfterTest(keycloak.realmFrom("idc"));
    Service service = moving.addService("shop");
    Phone phone = moving.enrol("bob");
    String subject = phone.logInTo(service).subject();

    replace(moving, moving.export());

    assertThat(phone.logInTo(service).subject()).isEqualTo(subject);
  }

  @Test
  void realmImportedWithoutItsSecretGetsNewSubjectsAndSaysSo() {
    Realm moving = closeAfterTest(keycloak.realmFrom("idc"));
    Service service = moving.addService("shop");
    Phone phone = moving.enrol("carol");
    String subject = phone.logInTo(service).subject();
    JsonNode export = moving.export();
    ((ObjectNode) keyIn(export)).putObject("config");

    replace(moving, export);

    assertThat(phone.logInTo(service).subject()).isNotEqualTo(subject);
    assertThat(keycloak.log()).contains(moving.name() + " was imported without its pseudonym key");
  }

  /** Keycloak strips that export's secrets in place, in one of its cached copies of the key. */
  @Test
  void subjectOutlivesAPartialExport() {
    Phone phone = realm.enrol("erin");
    String subject = phone.logInTo(shop).subject();

    realm.admin().post("partial-export", "");

    assertThat(phone.logInTo(shop).subject()).isEqualTo(subject);
  }

  @Test
  void realmWithADamagedKeyIsNotImported() {
    var damaged = Json.merge(keyIn(realm.export()), "{'config': {'secret': ['c0ffee']}}");
    damaged.remove("id");
    String name = Realm.unique("damaged");
    var representation = Map.of("realm", name, "components", Map.of(KEY_TYPE, List.of(damaged)));

    Reply reply = keycloak.admin().send("POST", "realms", representation);

    assertThat(reply.status()).as(reply.body()).isEqualTo(400);
    assertThat(reply.body()).contains("pseudonym key is damaged");
    assertThat(keycloak.admin().send("GET", "realms/" + name, "").status()).isEqualTo(404);
  }

  @Test
  void adminApiNeitherShowsNorChangesNorDeletesTheKey() {
    JsonNode key = keyIn(realm.export());
    String secret = key.requiredAt("/config/secret/0").asText();
    String path = "components/" + key.required("id").asText();

    var replies =
        List.of(
            realm.admin().get("components").toString(),
            realm.admin().post("partial-export?exportClients=true", "").toString(),
            realm.admin().send("GET", path, "").body());
    realm
        .admin()
        .send("PUT", path, Json.merge(key, "{'config': {'secret': ['" + "0".repeat(64) + "']}}"));
    realm.admin().send("DELETE", path, "");
    realm
        .admin()
        .send(
            "POST",
            "components",
            Json.merge(key, Map.of("id", "second", "providerType", KEY_TYPE)));

    assertThat(replies).noneMatch(reply -> reply.contains(secret));
    assertThat(keyIn(realm.export())).isEqualTo(key);
  }

  @Test
  void stockRealmSetUpAsTheManualSaysGivesPseudonymsThatOutliveTheMapper() {
    Realm stock = closeAfterTest(keycloak.stockRealm());
    stock.addUser("dave").withPassword("correct horse");
    Service service = stock.addService("shop");
    assertThat(passwordLogIn(service).subject()).isEqualTo(stock.user("dave").id());
    String mappers = "client-scopes/" + scopeId(stock, "basic") + "/protocol-mappers/models";

    String mapper = stock.admin().create(mappers, Mappers.PSEUDONYM);
    assertThat(keyIn(stock.export()).at("/config/secret/0").asText()).hasSize(64);
    String subject = passwordLogIn(service).subject();
    stock.admin().delete(mappers + "/" + mapper);
    stock.admin().create(mappers, Mappers.PSEUDONYM);

    assertThat(subject).matches("[0-9a-f]{64}");
    assertThat(passwordLogIn(service).subject()).isEqualTo(subject);
  }

  @Test
  void mapperThatCameByPartialImportGetsAKeyAtTheFirstLogIn() {
    Realm stock = closeAfterTest(keycloak.stockRealm());
    stock.addUser("dave").withPassword("correct horse");
    Service service = stock.addService("shop");
    var client =
        Json.merge(service.admin().get(""), Map.of("protocolMappers", List.of(Mappers.PSEUDONYM)));
    var overwrite = Map.of("ifResourceExists", "OVERWRITE", "clients", List.of(client));
    stock.admin().post("partialImport", overwrite);

    String subject = passwordLogIn(service).subject();

    assertThat(subject).matches("[0-9a-f]{64}");
    assertThat(passwordLogIn(service).subject()).isEqualTo(subject);
    assertThat(keyIn(stock.export()).at("/config/secret/0").asText()).hasSize(64);
  }

  private void replace(Realm old, JsonNode export) {
    old.admin().delete("");
    keycloak.admin().post("realms", export);
  }

  private static Tokens passwordLogIn(Service service) {
    var tab = new Browser().open(service.logIn());
    return service.redeem(tab.fill("username", "dave").fill("password", "correct horse").goOn());
  }

  private static String scopeId(Realm realm, String name) {
    return Json.list(realm.admin().get("client-scopes")).stream()
        .filter(scope -> scope.path("name").asText().equals(name))
        .findAny()
        .orElseThrow()
        .required("id")
        .asText();
  }

  private static JsonNode keyIn(JsonNode export) {
    JsonNode keys = export.required("components").required(KEY_TYPE);
    assertThat(keys).hasSize(1);
    return keys.required(0);
  }

  /** The header names the signing key. */
  private static String header(String token) {
    return token.substring(0, token.indexOf('.'));
  }
}
