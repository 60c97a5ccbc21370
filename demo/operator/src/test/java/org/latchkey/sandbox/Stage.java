package org.latchkey.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.util.Base64URL;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Network;
import org.latchkey.sandbox.network.Shelf;

/** The sandbox without a server: a shelf in memory, a clock to move, and a registered client. */
class Stage {
  static final String BASE = "https://sandbox.example/mno";
  static final String CALLBACK = "https://client.example/back?tenant=1";
  static final String NUMBER = "+12025550142";
  static final String HINT = "MSISDN:12025550142";

  /** Making keys is slow, so every stage begins with those that an earlier one made. */
  private static final Map<String, Shelf.Item> KEYS = new HashMap<>();

  private final Map<String, Shelf.Item> items = new HashMap<>(KEYS);
  private final Shelf shelf =
      new Shelf() {
        @Override
        public Optional<Item> get(String key) {
          return Optional.ofNullable(items.get(key));
        }

        @Override
        public void put(String key, Item item) {
          items.put(key, item);
          if (key.endsWith("keys:signing")) {
            KEYS.putIfAbsent(key, item);
          }
        }

        @Override
        public void remove(String key) {
          items.remove(key);
        }
      };

  Instant now = Instant.parse("2027-01-31T18:50:07Z");
  JsonNode settings = register("Shop", "");

  /** With more members of the registration, each after a comma. */
  final JsonNode register(String name, String more) {
    String registration = "{'redirectUris': ['%s']%s}".formatted(CALLBACK, more);
    return ok(admin("PUT", "applications/" + name, registration));
  }

  /** The JSON has single quotes. */
  final Reply admin(String method, String path, String json) {
    var headers = Map.of("content-type", "application/json");
    return BackOffice.serve(
        new Network(BASE, now, shelf),
        new Request(method, path, "", headers, json.replace('\'', '"')));
  }

  /** Changes the record of {@link #NUMBER} by these members, and gives it. */
  final JsonNode subscriber(String members) {
    String more = members.isEmpty() ? "" : ", " + members;
    return ok(admin("POST", "subscribers", "{'number': '" + NUMBER + "'" + more + "}"));
  }

  final String newestCode() {
    return subscriber("").at("/inbox/0/text").asText().replaceAll("\\D", "");
  }

  /**
   * @param address a path or a whole URL, perhaps with a query
   * @param headers names in lower case, and values, in turn
   */
  final Reply send(String method, String address, String body, String... headers) {
    Map<String, String> all = new HashMap<>();
    all.put("content-type", "application/x-www-form-urlencoded");
    for (int at = 0; at < headers.length; at += 2) {
      all.put(headers[at], headers[at + 1]);
    }
    String[] parts = (address.replace(BASE + "/", "") + "?").split("\\?", 3);
    return Sandbox.serve(
        new Network(BASE, now, shelf), new Request(method, parts[0], parts[1], all, body));
  }

  final String clientId(String operator) {
    return settings.at("/operators/" + operator + "/clientId").asText();
  }

  /** HTTP Basic for {@code discovery}, or for an operator. */
  final String basic(String place) {
    JsonNode credentials = settings.findValue(place);
    String pair =
        credentials.path("clientId").asText() + ":" + credentials.path("clientSecret").asText();
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  /** A proper request with changes: {@code name=value} replaces, and a bare name leaves out. */
  final Reply authorize(String operator, String... changes) {
    Map<String, String> query = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(
                "response_type=code",
                "client_id=" + clientId(operator),
                "redirect_uri=" + URLEncoder.encode(CALLBACK, UTF_8),
                "state=s",
                "nonce=n",
                "scope=openid+mc_authn",
                "acr_values=2",
                "login_hint=" + HINT,
                operator.equals("legacy") ? "version" : "version=mc_di_r2_v2.3"),
            Stream.of(changes))
        .forEach(pair -> query.put(pair.split("=", 2)[0], pair));
    query.values().removeIf(pair -> !pair.contains("="));
    return send("GET", operator + "/authorize?" + String.join("&", query.values()), "");
  }

  final Reply redeem(String operator, Reply redirect, String more) {
    String form =
        "grant_type=authorization_code&code=%s&redirect_uri=%s%s"
            .formatted(parameter(redirect, "code"), URLEncoder.encode(CALLBACK, UTF_8), more);
    return send("POST", operator + "/token", form, "authorization", basic(operator));
  }

  /** The token reply of a log-in that the phone approves. */
  final JsonNode logIn(String operator, String... changes) {
    subscriber("'phone': 'approve'");
    return ok(redeem(operator, authorize(operator, changes), ""));
  }

  static JsonNode claims(JsonNode tokens) {
    String payload = tokens.path("id_token").asText().split("\\.", -1)[1];
    return Json.read(new Base64URL(payload).decodeToString(), JsonNode.class);
  }

  static String location(Reply redirect) {
    assertThat(redirect.status()).as(redirect.body()).isEqualTo(302);
    return redirect.headers().get("Location");
  }

  /** Empty if the redirect does not have it. */
  static String parameter(Reply redirect, String name) {
    Matcher value = Pattern.compile("[?&]" + name + "=([^&]*)").matcher(location(redirect));
    return value.find() ? URLDecoder.decode(value.group(1), UTF_8) : "";
  }

  static JsonNode ok(Reply reply) {
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return body(reply);
  }

  static JsonNode body(Reply reply) {
    return Json.read(reply.body(), JsonNode.class);
  }

  /** The status and the error code, as in {@code 400 invalid_grant}. */
  static String error(Reply reply) {
    JsonNode body = body(reply);
    return reply.status() + " " + body.path(body.has("code") ? "code" : "error").asText();
  }

  static JsonNode json(String withSingleQuotes) {
    return Json.read(withSingleQuotes.replace('\'', '"'), JsonNode.class);
  }
}
