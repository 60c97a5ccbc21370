package org.latchkey.tests.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Database;
import org.latchkey.tests.server.Folders;
import org.latchkey.tests.server.LocalServer;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Keycloak;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Tokens;

/**
 * Follows docs/install.md on a Keycloak of its own. It has the bundle and nothing else, but for the
 * web wallet, which it expects under another host name.
 */
class InstallIT {
  private static final String WALLET_URL = "https://wallet.example/latchkey/wallet/";

  private static LocalServer server;
  private static Keycloak keycloak;

  @BeforeAll
  static void dropTheBundleIntoPristineKeycloak() throws IOException {
    Path folder = Checkout.output("servers/pristine");
    Folders.delete(folder);
    unzip(Checkout.file("keycloak-dist/target/keycloak-pristine.zip"), folder);
    Path home;
    try (var unpacked = Files.list(folder)) {
      home = unpacked.findFirst().orElseThrow();
    }
    unzip(Checkout.file("keycloak-dist/target/latchkey-providers.zip"), home.resolve("providers"));
    Files.delete(home.resolve("providers/latchkey-web-wallet.jar"));
    var settings = new HashMap<>(LocalServer.QUICK_START);
    // A host alone, as many servers have it: each request then gives the port.
    settings.put("KC_HOSTNAME", "localhost");
    settings.put("KC_PROXY_HEADERS", "xforwarded");
    settings.put("KC_SPI_REALM_RESTAPI_EXTENSION__LATCHKEY__WALLET_URL", WALLET_URL);
    server = LocalServer.start(home, Database.best(), settings);
    keycloak = new Keycloak(server);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void adminBuildsTheFlowByHandAndAnInvitedUserLogsIn() {
    try (Realm realm = keycloak.stockRealm()) {
      realm.enableRequiredAction("latchkey-enrol-device");
      realm
          .addFlow("latchkey")
          .add("auth-cookie", "ALTERNATIVE")
          .add("latchkey-uaf", "ALTERNATIVE")
          .bindToBrowser();
      makeNamesAndEmailOptional(realm);
      var shop = realm.addService("shop");

      Phone phone = realm.enrol("alice");

      assertThat(phone.logInTo(shop).subject()).isEqualTo(realm.user("alice").id());
      assertThat(realm.user("alice").credentialTypes()).containsExactly("latchkey-uaf");

      for (String mapper : List.of("latchkey-amr-mapper", "latchkey-pseudonym-mapper")) {
        shop.admin()
            .post(
                "protocol-mappers/models",
                Map.of("name", mapper, "protocol", "openid-connect", "protocolMapper", mapper));
      }
      Tokens tokens = phone.logInTo(shop);

      assertThat(tokens.subject()).isNotEqualTo(realm.user("alice").id());
      assertThat(Json.list(tokens.claims().path("amr"))).map(JsonNode::asText).contains("swk");
      assertThat(tokens.claim("acr")).isEqualTo("1");

      realm.enableRequiredAction("latchkey-levels");
      realm.update(
          Map.of("attributes", Map.of("acr.loa.map", "{\"aal1\":1,\"aal2\":2,\"aal3\":3}")));

      assertThat(phone.logInTo(shop).claim("acr")).isEqualTo("aal2");
    }
  }

  @Test
  void templateIsImportedAsItIs() {
    keycloak.admin().post("realms", Keycloak.template("idc"));
    try (Realm realm = keycloak.existingRealm("idc")) {
      Tokens tokens = realm.enrol("alice").logInTo(realm.addService("shop"));

      assertThat(tokens.claim("acr")).isEqualTo("aal2");
    }
  }

  @Test
  void walletIsOfferedAtItsOneUrlAlone() {
    try (Realm realm = keycloak.stockRealm()) {
      realm.enableRequiredAction("latchkey-enrol-device");
      Reply here = Http.get(server.url().resolve("/latchkey/wallet/"));

      assertThat(realm.invite("alice")).startsWith(WALLET_URL + "#");
      assertThat(here.status()).isEqualTo(410);
      assertThat(here.body()).contains(WALLET_URL);
    }
  }

  @Test
  void missingWebWalletIsNamed() {
    Reply throughItsProxy =
        Http.send(
            HttpRequest.newBuilder(server.url().resolve("/latchkey/wallet/"))
                .header("X-Forwarded-Proto", "https")
                .header("X-Forwarded-Host", "wallet.example:443"));

    assertThat(throughItsProxy.status()).isEqualTo(404);
    assertThat(throughItsProxy.body()).contains("add latchkey-web-wallet.jar");
  }

  @Test
  void withoutAFullUrlSecretsArePinnedUnderOneUrlAlone() {
    try (Realm issuer = keycloak.issuerFrom("idp")) {
      String usual = server.url().toString();
      await()
          .atMost(Duration.ofMinutes(5))
          .until(() -> issuer.admin().get("latchkey-credentials/types").at("/0/ready").asBoolean());
      setFrontendUrl(issuer, usual.replace("localhost", "127.0.0.1"));
      student(issuer, "first").receive();
      setFrontendUrl(issuer, "");
      Phone second = student(issuer, "second");

      assertThatThrownBy(second::receive).hasMessageContaining("under another URL");

      setFrontendUrl(issuer, usual);
      assertThat(second.receive().credentials()).isNotEmpty();
    }
  }

  private static Phone student(Realm issuer, String name) {
    return new Phone().enrol(issuer.invite(name, Map.of("student", "true")));
  }

  private static void setFrontendUrl(Realm realm, String url) {
    realm.update(Map.of("attributes", Map.of("frontendUrl", url)));
  }

  private static void makeNamesAndEmailOptional(Realm realm) {
    JsonNode profile = realm.admin().get("users/profile");
    profile.required("attributes").forEach(field -> ((ObjectNode) field).remove("required"));
    realm.admin().put("users/profile", profile);
  }

  private static void unzip(Path archive, Path folder) throws IOException {
    try (var zip = new ZipFile(archive.toFile())) {
      for (var entry : Collections.list(zip.entries())) {
        Path file = folder.resolve(entry.getName()).normalize();
        assertThat(file).startsWithRaw(folder);
        Files.createDirectories(entry.isDirectory() ? file : file.getParent());
        if (!entry.isDirectory()) {
          Files.copy(zip.getInputStream(entry), file);
        }
      }
    }
  }
}
