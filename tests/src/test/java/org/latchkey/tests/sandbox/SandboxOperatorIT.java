package org.latchkey.tests.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.harness.OpenApi;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Line;
import org.latchkey.tests.story.Operator;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Tab;

/**
 * The sandbox inside Keycloak, and its replies against CAMARA's files. Its rules have unit tests.
 */
class SandboxOperatorIT extends FlowTest {
  private static final String CORRELATOR = "b4333c46-49c0-4f62-80d7-f0ef930f1c46";

  private final Map<String, NimbusClient> clients = new HashMap<>();
  private final Map<String, OpenApi> files = new HashMap<>();
  private Operator operator;
  private HttpServer keyServer;
  private JsonNode settings;

  @Override
  protected Realm createRealm() {
    operator = new Operator(keycloak);
    return operator.realm();
  }

  @BeforeAll
  void register() throws Exception {
    ECKey key = new ECKeyGenerator(Curve.P_256).generate();
    byte[] keySet = new JWKSet(key).toString().getBytes(UTF_8);
    keyServer = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    keyServer.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, keySet.length);
            exchange.getResponseBody().write(keySet);
          }
        });
    keyServer.start();
    URI keys = URI.create("http://127.0.0.1:" + keyServer.getAddress().getPort());
    settings = operator.register("Café <b>", keys, NimbusClient.REDIRECT_URI);
    for (var each : settings.path("operators").properties()) {
      clients.put(each.getKey(), new NimbusClient(each.getValue(), key));
    }
  }

  @AfterAll
  void stopKeyServer() {
    keyServer.stop(0);
  }

  @Test
  void stockClientLogsInAfterDiscoveryWithATextedCode() throws Exception {
    Line line = operator.newLine();
    String subscriberId = discover("&MSISDN=" + msisdn(line)).json().path("subscriber_id").asText();

    Tab tab = browser.open(modern().logIn("ENCR_MSISDN:" + subscriberId)).reload();

    assertThat(tab.text()).contains("Sandbox operator", "Café <b>");
    assertThat(tab.attribute("[name=code]", "autocomplete")).isEqualTo("one-time-code");
    assertThat(line.inbox()).hasSize(1);
    IDTokenClaimsSet claims = modern().redeem(line.enterCode(tab).url());
    assertThat(claims.getACR()).hasToString("2");

    operator.rotateKey("modern");
    Tab again = line.enterCode(browser.open(modern().logIn("PCR:" + claims.getSubject())));
    assertThat(modern().redeem(again.url()).getSubject()).isEqualTo(claims.getSubject());
  }

  @Test
  void requestsAtOnceGetThreeTextsUntilKeycloaksClockMovesOn() {
    Line line = operator.newLine();
    URI logIn = modern().logIn("MSISDN:" + msisdn(line));

    Stream.generate(
            () ->
                CompletableFuture.runAsync(() -> Http.get(logIn), task -> new Thread(task).start()))
        .limit(6)
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(line.inbox()).hasSize(3);

    timePasses(Duration.ofMinutes(1));
    Http.get(logIn);
    assertThat(line.inbox()).hasSize(4);
  }

  @Test
  void pagesAreAccessibleAndThePhonesReplacesTheSim() {
    Line line = operator.newLine();
    Chromium page = chromium().open(modern().logIn("MSISDN:" + msisdn(line)));
    page.fill("code", "1")
        .click(".primary")
        .await("the problem", () -> page.has("#problem"))
        .review("sandbox-code");

    page.open(URI.create(page.attribute("#open-phone", "href")));
    assertThat(page.text("#inbox")).contains(line.code());
    page.click("[name=lost]")
        .click("#replace-sim button")
        .await("the loss", () -> page.has("#lost"))
        .review("sandbox-phone");

    assertThat(line.record().path("lost").asBoolean()).isTrue();
  }

  @Test
  void selectionPageReturnsTheOperatorInGerman() {
    Reply reply = discover("");
    assertThat(reply.status()).isEqualTo(202);

    Tab tab = new Browser("de").open(reply.json().at("/links/0/href").asText());

    assertThat(tab.text()).contains("Netzbetreiber wählen");
    assertThat(tab.goOn().url()).hasParameter("mcc_mnc", "001_01");
  }

  @Test
  void spoiltRepliesGetThroughKeycloak() {
    URI keys = operator.url("modern/jwks");
    List.of("empty", "oversized", "too_many_requests")
        .forEach(fault -> operator.fail(fault, "jwks"));

    assertThat(Http.get(keys)).extracting(Reply::status, Reply::body).containsExactly(200, "");
    assertThat(Http.get(keys).body()).hasSize(2 << 20);
    assertThat(Http.get(keys).status()).isEqualTo(429);
    assertThat(Http.get(keys).json().path("keys")).isNotEmpty();
  }

  @Test
  void onlyASandboxRealmAnswersAndOnlyAnAdminChangesIt() {
    URI inMaster = keycloak.existingRealm("master").url("sandbox-operator/phone");
    String subscribers = "sandbox-operator/subscribers";
    var change = Map.of("number", "+12025550142");

    assertThat(Http.get(inMaster).status()).isEqualTo(404);
    assertThat(keycloak.admin().send("POST", "realms/master/" + subscribers, change).status())
        .isEqualTo(404);
    assertThat(Http.post(realm.admin().url(subscribers), change).status()).isEqualTo(401);
    assertThat(Http.post(operator.url("subscribers"), change).status()).isEqualTo(404);
  }

  /** In a body, LINE is the subscriber's number. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          modern | {}                          | client | check         | {'phoneNumber': LINE}                | 200 | 200
          modern | {}                          | client | retrieve-date | {'phoneNumber': LINE}                | 200 | 200
          modern | {}                          | line   | retrieve-date | {}                                   | 200 | 200
          camara | {}                          | client | retrieve-date | {'phoneNumber': LINE}                | 200 | 200
          modern | {'withheld': true}          | client | retrieve-date | {'phoneNumber': LINE}                | 200 | 200
          modern | {'withheld': true}          | client | check         | {'phoneNumber': LINE}                | 422 | 422
          modern | {}                          | client | check         | {'phoneNumber': '12025550142'}       | 400 | 400
          camara | {}                          | client | check         | {'phoneNumber': LINE, 'maxAge': 169} | 400 | 400
          modern | {}                          | none   | check         | {'phoneNumber': LINE}                | 401 | 401
          modern | {}                          | atp    | check         | {'phoneNumber': LINE}                | 403 | 403
          modern | {'operator': 'legacy'}      | client | check         | {'phoneNumber': LINE}                | 404 | 404
          modern | {}                          | client | check         | {}                                   | 422 | 422
          modern | {}                          | line   | check         | {'phoneNumber': LINE}                | 422 | 200
          modern | {}                          | line   | check         | {'phoneNumber': '+12025550199'}      | 422 | 403
          """)
  void swapRepliesFitTheirFiles(
      String at, String record, String token, String call, String body, int status, int inVersion1)
      throws Exception {
    Line line = operator.newLine().change(Json.merge(Map.of("operator", at), record));
    String scope = "sim-swap device-swap";
    String bearer =
        switch (token) {
          case "client" -> clients.get(at).clientToken(scope);
          case "line" -> clients.get(at).lineToken("tel:" + line.number(), scope);
          case "atp" -> clients.get(at).atpToken();
          default -> token;
        };
    String json = Json.of(body.replace("LINE", "'" + line.number() + "'")).toString();

    assertFits("sim-swap-2.1.0", at, "/" + call, bearer, json, status);
    assertFits("device-swap-1.0.0", at, "/" + call, bearer, json, status);
    assertFits("sim-swap-1.0.0", at, "/" + call, bearer, json, inVersion1);
  }

  @ParameterizedTest
  @CsvSource({
    "too_many_requests, sim-swap-2.1.0, 429",
    "server_error, sim-swap-1.0.0, 500",
    "unavailable, sim-swap-1.0.0, 503"
  })
  void orderedFaultsFitTheFilesThatListThem(String fault, String file, int status) {
    files.computeIfAbsent(file, OpenApi::camara);
    operator.fail(fault, "camara");

    assertFits(file, "modern", "/check", "any", "{}", status);
  }

  @Test
  void numberVerificationFitsItsFile() throws Exception {
    Line line = operator.newLine();
    String file = "number-verification-2.1.0";
    String scope = "number-verification:verify number-verification:device-phone-number:read";
    String bySim =
        modern().lineToken("operatortoken:" + line.record().path("operatorToken").asText(), scope);
    String byNumber = modern().lineToken("tel:" + line.number(), scope);
    String body = Json.of(Map.of("phoneNumber", line.number())).toString();

    assertFits(file, "modern", "/verify", bySim, body, 200);
    assertFits(file, "modern", "/verify", bySim, "{}", 400);
    assertFits(file, "modern", "/verify", "none", body, 401);
    assertFits(file, "modern", "/verify", byNumber, body, 403);
    assertFits(file, "modern", "/device-phone-number", bySim, "", 200);
  }

  @Test
  void oldOperatorsTakeoverSignalsFitTheEarlyDraft() throws Exception {
    OpenApi draft = OpenApi.camara("mobile-connect-atp-0.2.0");
    Line line = operator.newLine().change("{'operator': 'legacy'}");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(operator.url("legacy/userinfo"))
            .header("Authorization", "Bearer " + clients.get("legacy").atpToken())
            .header("User-ID", msisdn(line))
            .POST(BodyPublishers.noBody());

    Reply incomplete = Http.send(request.copy());
    Reply signals = Http.send(request.header("User-ID-Type", "msisdn"));

    assertThat(List.of(incomplete.status(), signals.status())).containsExactly(400, 200);
    draft.assertReply("POST", "/userinfo", incomplete);
    draft.assertReply("POST", "/userinfo", signals);
  }

  /** Calls the API that the file describes: by GET if there is no body. */
  private void assertFits(
      String file, String at, String path, String token, String body, int status) {
    String method = body.isEmpty() ? "GET" : "POST";
    String root = file.replaceFirst("-(\\d).*", "/v$1");
    Reply reply =
        Http.send(
            HttpRequest.newBuilder(operator.url(at + "/" + root + path))
                .headers("Authorization", "Bearer " + token, "x-correlator", CORRELATOR)
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(body)));

    assertThat(reply.status()).as("%s: %s", file, reply.body()).isEqualTo(status);
    assertThat(reply.header("x-correlator")).isEqualTo(CORRELATOR);
    files.computeIfAbsent(file, OpenApi::camara).assertReply(method, path, reply);
  }

  private Reply discover(String more) {
    JsonNode discovery = settings.path("discovery");
    String pair =
        discovery.path("clientId").asText() + ":" + discovery.path("clientSecret").asText();
    return Http.send(
        HttpRequest.newBuilder(URI.create(discovery.path("url").asText()))
            .header(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)))
            .headers("Accept", "application/json", "X-Redirect", "APP")
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString("Redirect_URL=" + NimbusClient.REDIRECT_URI + more)));
  }

  private NimbusClient modern() {
    return clients.get("modern");
  }

  private static String msisdn(Line line) {
    return line.number().substring(1);
  }
}
