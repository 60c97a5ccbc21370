package org.latchkey.tests.pseudonym;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.oauth2.sdk.util.MultivaluedMapUtils;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/** A nosy service. It asks whatever it may, and keeps each message, with no library in between. */
final class RecordingService {
  private final Realm realm;
  private final Service service;
  private final int earlierLogouts;
  private final Map<String, JsonNode> messages = new LinkedHashMap<>();
  private final StringBuilder rawText = new StringBuilder();
  private JsonNode tokens = Json.of("{}");

  RecordingService(Realm realm, Service service) {
    this.realm = realm;
    this.service = service.listenForLogouts();
    earlierLogouts = service.logouts().size();
    service.admin().update("", "{'attributes': {'backchannel.logout.session.required': true}}");
  }

  URI logIn(String scope) {
    return endpoint(
        "auth?"
            + encode(
                Map.of(
                    "response_type",
                    "code",
                    "client_id",
                    service.clientId(),
                    "redirect_uri",
                    service.redirectUri().toString(),
                    "scope",
                    scope)));
  }

  /** Redeems the code, then refreshes, and makes the most of both sets of tokens. */
  RecordingService redeem(Page page) {
    String query = page.url().getRawQuery();
    var redirect = MultivaluedMapUtils.toSingleValuedMap(URLUtils.parseParameters(query));
    String code = keep("redirect", Json.of(redirect).toString()).required("code").asText();
    String callback = service.redirectUri().toString();
    use("", Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", callback));
    use("refreshed ", Map.of("grant_type", "refresh_token", "refresh_token", token("refresh")));
    return this;
  }

  void logOut(Browser browser) {
    browser.open(endpoint("logout?id_token_hint=" + token("id")));
  }

  /** Every message so far by its name, such as {@code refreshed access token}. */
  Map<String, JsonNode> messages() {
    if (!messages.containsKey("logout token")) {
      service.logouts().stream()
          .skip(earlierLogouts)
          .findFirst()
          .ifPresent(claims -> keep("logout token", claims.toString()));
    }
    return messages;
  }

  /** The values of this member, by the name of the message that has it. */
  Map<String, String> all(String member) {
    var values = new LinkedHashMap<String, String>();
    messages()
        .forEach(
            (name, message) -> {
              if (message.has(member)) {
                values.put(name, message.get(member).asText());
              }
            });
    return values;
  }

  /** All that arrived, tokens both as sent and decoded. */
  String rawText() {
    messages();
    return rawText.toString();
  }

  /** Every member of every message. */
  List<Map.Entry<String, JsonNode>> members() {
    return messages().values().stream().flatMap(JsonNode::propertyStream).toList();
  }

  /** The access token of the client's own service account. */
  JsonNode ownToken() {
    tokens = Json.of(post("token", Map.of("grant_type", "client_credentials")));
    return Json.of(payload(token("access")));
  }

  static String payload(String token) {
    return new Base64URL(token.split("\\.")[1]).decodeToString();
  }

  private void use(String prefix, Map<String, String> grant) {
    tokens = keep(prefix + "token response", post("token", grant));
    for (String kind : List.of("id", "access", "refresh")) {
      keep(prefix + kind + " token", payload(token(kind)));
    }
    for (String kind : List.of("access", "refresh")) {
      var question = Map.of("token", token(kind), "token_type_hint", kind + "_token");
      keep(prefix + kind + " token introspection", post("token/introspect", question));
    }
    var userInfo =
        HttpRequest.newBuilder(endpoint("userinfo"))
            .header("Authorization", "Bearer " + token("access"));
    keep(prefix + "userinfo", Http.send(userInfo).orThrow().body());
  }

  private String token(String kind) {
    return tokens.required(kind + "_token").asText();
  }

  private JsonNode keep(String name, String json) {
    rawText.append(name).append(": ").append(json).append('\n');
    messages.put(name, Json.of(json));
    return messages.get(name);
  }

  private String post(String path, Map<String, String> fields) {
    var credentials = Map.of("client_id", service.clientId(), "client_secret", service.secret());
    var request =
        HttpRequest.newBuilder(endpoint(path))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(encode(fields) + "&" + encode(credentials)));
    return Http.send(request).orThrow().body();
  }

  private URI endpoint(String path) {
    return realm.url("protocol/openid-connect/" + path);
  }

  private static String encode(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(joining("&"));
  }
}
