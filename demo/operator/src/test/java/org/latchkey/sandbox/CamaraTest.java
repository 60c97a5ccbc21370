package org.latchkey.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.login.Digests;
import org.latchkey.sandbox.http.Reply;

class CamaraTest extends Stage {
  private static final String SCOPE = "scope=openid+dpv:FraudPreventionAndDetection+sim-swap";

  private static ECKey key;
  private static HttpServer keyServer;

  @BeforeAll
  static void publishKey() throws Exception {
    key = new ECKeyGenerator(Curve.P_256).generate();
    keyServer = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    keyServer.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Connection", "close");
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(new JWKSet(key).toString().getBytes(UTF_8));
          exchange.close();
        });
    keyServer.start();
  }

  @AfterAll
  static void stopKeyServer() {
    keyServer.stop(0);
  }

  @BeforeEach
  void onboard() {
    register(
        "Shop", ", 'jwksUrl': 'http://127.0.0.1:%d'".formatted(keyServer.getAddress().getPort()));
    subscriber("'operator': 'camara'");
  }

  private JWTClaimsSet.Builder assertion(String path) {
    return new JWTClaimsSet.Builder()
        .issuer(clientId("camara"))
        .subject(clientId("camara"))
        .audience(BASE + "/camara/" + path)
        .jwtID(UUID.randomUUID().toString())
        .claim("iat", now.getEpochSecond())
        .claim("exp", now.getEpochSecond() + 300);
  }

  private static String sign(JWTClaimsSet.Builder claims, ECKey with) throws JOSEException {
    var token = new SignedJWT(new JWSHeader(JWSAlgorithm.ES256), claims.build());
    token.sign(new ECDSASigner(with));
    return token.serialize();
  }

  private Reply post(String path, String form, String assertion) {
    String type = "client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
    return send("POST", "camara/" + path, form + "&" + type + "&client_assertion=" + assertion);
  }

  private Reply post(String path, String form) throws JOSEException {
    return post(path, form, sign(assertion(path), key));
  }

  private Reply clientToken(String assertion) {
    return post("token", "grant_type=client_credentials&" + SCOPE, assertion);
  }

  private Reply call(JsonNode tokens, String path, String json) {
    String bearer = "Bearer " + tokens.path("access_token").asText();
    return send(
        "POST",
        "camara/" + path,
        json.replace('\'', '"'),
        "authorization",
        bearer,
        "content-type",
        "application/json");
  }

  private String beginCiba() throws JOSEException {
    JsonNode begun = ok(post("bc-authorize", SCOPE + "&login_hint=tel:%2B12025550142"));
    return "grant_type=urn:openid:params:grant-type:ciba&auth_req_id="
        + begun.path("auth_req_id").asText();
  }

  @Test
  void assertionMustKeepEveryRule() throws JOSEException {
    String used = sign(assertion("token"), key);
    ok(clientToken(used));
    long second = now.getEpochSecond();

    assertThat(
            List.of(
                used,
                "nonsense",
                new PlainJWT(assertion("token").build()).serialize(),
                sign(assertion("token"), new ECKeyGenerator(Curve.P_256).generate()),
                sign(assertion("bc-authorize"), key),
                sign(assertion("token").issuer(clientId("modern")), key),
                sign(assertion("token").subject("other"), key),
                sign(assertion("token").jwtID(null), key),
                sign(assertion("token").claim("exp", second), key),
                sign(assertion("token").claim("exp", second + 301), key),
                sign(assertion("token").claim("iat", second + 60), key)))
        .extracting(assertion -> error(clientToken(assertion)))
        .containsOnly("401 invalid_client");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sim-swap", "dpv:A+dpv:B+sim-swap", "dpv:A", "dpv:A+mc_atp"})
  void scopeNeedsOnePurposeAndAnApi(String scope) throws JOSEException {
    assertThat(error(post("token", "grant_type=client_credentials&scope=" + scope)))
        .isEqualTo("400 invalid_scope");
  }

  @Test
  void secretGivesNoTokenAndKeysComeFromLoopbackAlone() {
    String form = "grant_type=client_credentials&" + SCOPE;

    assertThat(send("POST", "camara/token", form, "authorization", basic("camara")).status())
        .isEqualTo(400);
    assertThat(admin("PUT", "applications/Far", "{'jwksUrl': 'https://keys.invalid/'}").body())
        .contains("loopback");
  }

  @Test
  void cibaIsPendingThenSlowsAHastyClientDownForGood() throws JOSEException {
    String poll = beginCiba();

    assertThat(error(post("token", poll))).isEqualTo("400 authorization_pending");
    assertThat(error(post("token", poll))).isEqualTo("400 slow_down");
    now = now.plusSeconds(5);
    assertThat(error(post("token", poll))).isEqualTo("400 slow_down");
    now = now.plusSeconds(11);
    JsonNode tokens = ok(post("token", poll));

    assertThat(error(post("token", poll))).isEqualTo("400 invalid_grant");
    assertThat(ok(call(tokens, "sim-swap/v2/check", "{'maxAge': 1}")))
        .isEqualTo(json("{'swapped': false}"));
    assertThat(
            error(call(tokens, "sim-swap/v2/retrieve-date", "{'phoneNumber': '" + NUMBER + "'}")))
        .isEqualTo("422 UNNECESSARY_IDENTIFIER");
    assertThat(error(call(tokens, "device-swap/v1/retrieve-date", "{}")))
        .isEqualTo("403 PERMISSION_DENIED");
  }

  @ParameterizedTest
  @CsvSource({
    "refuse, 1, access_denied",
    "silent, 119, authorization_pending",
    "silent, 120, expired_token"
  })
  void cibaFollowsThePhone(String phone, int seconds, String error) throws JOSEException {
    subscriber("'phone': '" + phone + "'");
    String poll = beginCiba();
    post("token", poll);
    now = now.plusSeconds(seconds);

    assertThat(error(post("token", poll))).isEqualTo("400 " + error);
  }

  @ParameterizedTest
  @CsvSource({
    "tel:+12025550142, invalid_request",
    "tel:%2B12025550143, unknown_user_id",
    "operatortoken:unknown, unknown_user_id",
    "MSISDN:12025550142, invalid_request"
  })
  void cibaRefusesAHint(String hint, String error) throws JOSEException {
    assertThat(error(post("bc-authorize", SCOPE + "&login_hint=" + hint)))
        .isEqualTo("400 " + error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          121 | retrieve-date | ``               | {'latestSimChange': null, 'monitoredPeriod': 120}
          120 | retrieve-date | ``               | {'latestSimChange': '2026-10-03T18:50:07Z'}
          7   | check         | , 'maxAge': 168  | {'swapped': true}
          7   | check         | , 'maxAge': 167  | {'swapped': false}
          7   | check         | ``               | 400 OUT_OF_RANGE
          7   | check         | , 'maxAge': 0    | 400 OUT_OF_RANGE
          7   | check         | , 'maxAge': '24' | 400 INVALID_ARGUMENT
          """)
  void simSwapKeepsToTheOperatorsLimits(int daysAgo, String call, String more, String expected)
      throws JOSEException {
    subscriber("'simChangedAt': '" + now.minus(Duration.ofDays(daysAgo)) + "'");
    JsonNode tokens = ok(clientToken(sign(assertion("token"), key)));

    Reply reply =
        call(tokens, "sim-swap/v2/" + call, "{'phoneNumber': '" + NUMBER + "'" + more + "}");

    assertThat(reply.status() == 200 ? body(reply) : error(reply))
        .isEqualTo(expected.startsWith("{") ? json(expected) : expected);
  }

  @Test
  void numberIsVerifiedWithThePresentSimsToken() throws JOSEException {
    JWTClaimsSet.Builder claims =
        assertion("token")
            .subject("operatortoken:" + subscriber("").path("operatorToken").asText())
            .claim("scope", "dpv:A number-verification:verify");
    String grant = "grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&assertion=";
    JsonNode tokens = ok(send("POST", "camara/token", grant + sign(claims, key)));
    String verify = "number-verification/v2/verify";

    assertThat(
            call(tokens, verify, "{'hashedPhoneNumber': '" + Digests.sha256Hex(NUMBER) + "'}")
                .body())
        .contains("true");
    assertThat(call(tokens, verify, "{'phoneNumber': '+12025550143'}").body()).contains("false");
    subscriber("'event': 'replace-sim'");
    assertThat(error(send("POST", "camara/token", grant + sign(claims.jwtID("new"), key))))
        .isEqualTo("400 invalid_grant");
  }
}
