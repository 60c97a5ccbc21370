package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Map;

/** Keycloak's admin API, as the demo's own service account. Paths begin after /admin/realms. */
final class AdminApi {
  static final String CLIENT_ID = "latchkey-demo";

  /** Importing a realm generates its keys, which takes long on a busy machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Keycloak has answered with an error. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    final int status;

    Refusal(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI server;
  private final String secret;

  AdminApi(URI server, String secret) {
    this.server = server;
    this.secret = secret;
  }

  boolean answers() throws InterruptedException {
    try {
      HttpRequest request = to("/realms/master").timeout(Duration.ofSeconds(10)).build();
      return http.send(request, BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notYet) {
      return false;
    }
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return call("GET", path, BodyPublishers.noBody());
  }

  JsonNode post(String path, Object body) throws IOException, InterruptedException {
    return call("POST", path, BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
  }

  JsonNode put(String path, Object body) throws IOException, InterruptedException {
    return call("PUT", path, BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
  }

  /**
   * Makes a client, or changes it in place: a new one would give every user a new pseudonym.
   *
   * @return the client as it was, or a missing node
   */
  JsonNode register(String realm, Map<String, Object> client)
      throws IOException, InterruptedException {
    String clients = "/" + realm + "/clients";
    JsonNode former = get(clients + "?clientId=" + client.get("clientId")).path(0);
    if (former.isMissingNode()) {
      post(clients, client);
    } else {
      put(clients + "/" + former.path("id").asText(), client);
    }
    return former;
  }

  /**
   * Makes an identity provider, or changes it in place: a new one would lose the users' links.
   *
   * @param provider what a new one begins as
   * @param settings laid over its config either way
   */
  void connect(String realm, Map<String, Object> provider, Map<String, String> settings)
      throws IOException, InterruptedException {
    String providers = "/" + realm + "/identity-provider/instances";
    String alias = String.valueOf(provider.get("alias"));
    boolean exists = get(providers).findValuesAsText("alias").contains(alias);
    JsonNode wanted = exists ? get(providers + "/" + alias) : JSON.valueToTree(provider);
    settings.forEach(wanted.withObjectProperty("config")::put);
    if (exists) {
      put(providers + "/" + alias, wanted);
    } else {
      post(providers, wanted);
    }
  }

  private JsonNode call(String method, String path, BodyPublisher body)
      throws IOException, InterruptedException {
    return send(
        to("/admin/realms" + path)
            .header("Authorization", "Bearer " + token())
            .header("Content-Type", "application/json")
            .method(method, body)
            .build());
  }

  /** One for each call: a token lasts a minute, and covers only the realms that it saw. */
  private String token() throws IOException, InterruptedException {
    String form =
        "grant_type=client_credentials&client_id=%s&client_secret=%s"
            .formatted(CLIENT_ID, URLEncoder.encode(secret, UTF_8));
    return send(to("/realms/master/protocol/openid-connect/token")
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString(form))
            .build())
        .path("access_token")
        .asText();
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(server.resolve(path)).timeout(PATIENCE);
  }

  private JsonNode send(HttpRequest request) throws IOException, InterruptedException {
    HttpResponse<String> response = http.send(request, BodyHandlers.ofString());
    int status = response.statusCode();
    if (status == 401) {
      throw new IOException(
          "the client %s in the realm master was changed or removed".formatted(CLIENT_ID));
    }
    if (status >= 300) {
      throw new Refusal(
          status,
          "%s %s gave %d %s"
              .formatted(request.method(), request.uri().getPath(), status, response.body()));
    }
    return JSON.readTree(response.body());
  }
}
