package org.latchkey.tests.credentials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.awaitility.core.ConditionFactory;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.Credential;
import org.latchkey.protocols.idemix.Refusal;
import org.latchkey.protocols.idemix.RefusedException;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;

/** Words that the stories about an issuer share. */
abstract class IssuerStory extends FlowTest {
  static final String TYPES = "latchkey-credentials/types";
  static final Map<String, String> ADULT = Map.of("birthdate", "1969-07-20", "nationality", "CY");

  @Override
  protected Realm createRealm() {
    Realm issuer = keycloak.issuerFrom("idc");
    issuer.update("{'adminEventsEnabled': true, 'adminEventsDetailsEnabled': true}");
    awaitKeys(issuer);
    return issuer;
  }

  /** The search for a key's primes has no fixed length. */
  static ConditionFactory patiently() {
    return await().pollInterval(Duration.ofMillis(200)).atMost(Duration.ofMinutes(5));
  }

  static void awaitKeys(Realm issuer) {
    patiently()
        .until(() -> !issuer.admin().get(TYPES).findValuesAsText("makingKey").contains("true"));
  }

  static Map<String, Object> typeForm(String id, Map<String, String> settings) {
    Map<String, List<String>> config = new HashMap<>(Map.of("typeId", List.of(id)));
    settings.forEach((key, value) -> config.put(key, List.of(value)));
    return Map.of(
        "name",
        "The " + id,
        "providerId",
        "latchkey-credential-type",
        "providerType",
        "org.keycloak.keys.KeyProvider",
        "config",
        config);
  }

  /** A type that lasts until the test ends. Returns the path of its component. */
  final String addType(String id, Map<String, String> settings) {
    String path = "components/" + realm.admin().create("components", typeForm(id, settings));
    closeAfterTest(() -> realm.admin().send("DELETE", path, ""));
    return path;
  }

  final BareWallet enrol(String username) throws Exception {
    return enrol(username, ADULT);
  }

  final BareWallet enrol(String username, Map<String, String> attributes) throws Exception {
    return new BareWallet(realm, realm.invite(username, attributes));
  }

  final Catalogue.Entry published(String type) throws Exception {
    return BareWallet.catalogue(realm).type(type).orElseThrow();
  }

  /** As its holder finds out: by applying the published revocations. */
  final boolean isRevoked(Credential credential) throws Exception {
    Catalogue.IdemixKey key =
        BareWallet.catalogue(realm).types().stream()
            .flatMap(type -> BareWallet.keyOf(type, credential.key().counter()).stream())
            .findAny()
            .orElseThrow();
    try {
      credential.updatedTo(key.accumulator().orElseThrow());
      return false;
    } catch (RefusedException e) {
      assertThat(e.reason()).isEqualTo(Refusal.REVOKED);
      return true;
    }
  }

  final String holdingsOf(String username) {
    return "latchkey-credentials/users/" + realm.user(username).id();
  }

  final String attributesOf(String username) {
    return "latchkey-attributes/users/" + realm.user(username).id();
  }

  final List<String> adminEventPaths() {
    return realm.admin().get("admin-events?max=1000").findValuesAsText("resourcePath");
  }

  /** Returns the refusal's sentence. */
  static String assertRefused(Reply reply, int status, String error) {
    assertThat(reply.status()).as(reply.body()).isEqualTo(status);
    assertThat(reply.json().path("error").asText()).isEqualTo(error);
    return reply.json().path("message").asText();
  }

  static <T> List<T> atOnce(List<Callable<T>> attempts) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(attempts.size());
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(attempts)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }

  /**
   * An admin of this realm with one role. Takes a call such as "GET users", and gives the status.
   */
  final Function<String, Integer> adminWith(String role) {
    String name = Realm.unique(role);
    String secret = Bytes.random(16).toHex();
    var representation = Map.of("clientId", name, "secret", secret, "serviceAccountsEnabled", true);
    String client = realm.admin().create("clients", representation);
    String user =
        realm.admin().get("clients/" + client + "/service-account-user").get("id").asText();
    String management = realm.admin().get("clients?clientId=realm-management").at("/0/id").asText();
    JsonNode granted = realm.admin().get("clients/" + management + "/roles/" + role);
    realm.admin().post("users/" + user + "/role-mappings/clients/" + management, List.of(granted));
    String grant =
        "grant_type=client_credentials&scope=roles&client_id=" + name + "&client_secret=" + secret;
    Reply token =
        Http.send(
            HttpRequest.newBuilder(realm.url("protocol/openid-connect/token"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(grant)));
    String bearer = "Bearer " + token.orThrow().json().get("access_token").asText();
    return call ->
        Http.send(
                HttpRequest.newBuilder(realm.admin().url(call.substring(call.indexOf(' ') + 1)))
                    .header("Authorization", bearer)
                    .method(
                        call.substring(0, call.indexOf(' ')), HttpRequest.BodyPublishers.noBody()))
            .status();
  }
}
