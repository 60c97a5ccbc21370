package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Reply;

/** How Keycloak hands out the web wallet's files, and lets a wallet of any origin call a realm. */
class ServingIT extends FlowTest {
  private static final String STRANGER = "https://wallet.example";

  private String wallet;

  @BeforeAll
  void followALink() {
    wallet = browser.open(shop.logIn()).link().replaceFirst("#.*", "");
  }

  @Test
  void everyFileOfTheZipComesWithItsTypeAndTheZipsHeaders() throws Exception {
    Map<String, byte[]> files = StaticHost.unzip();
    Map<String, String> headers = StaticHost.headersIn(files);
    files.remove("_headers");
    HttpClient client = HttpClient.newHttpClient();

    assertThat(files).containsKeys("index.html", "worker.js", "service-worker.js");
    for (var file : files.entrySet()) {
      String path = file.getKey();
      var request = request(path).header("Accept-Encoding", "gzip").build();
      var reply = client.send(request, BodyHandlers.ofByteArray());

      var body = new ByteArrayInputStream(reply.body());
      boolean isPacked = reply.headers().allValues("Content-Encoding").contains("gzip");
      assertThat(isPacked ? new GZIPInputStream(body) : body)
          .as(path)
          .hasBinaryContent(file.getValue());
      assertThat(reply.headers().firstValue("Content-Type").orElseThrow())
          .startsWith(StaticHost.typeOf(path));
      headers.forEach(
          (name, value) -> assertThat(reply.headers().allValues(name)).containsExactly(value));
    }
  }

  @Test
  void pageLiesOutsideEveryRealmUnderAStrictPolicy() {
    Reply page = Http.send(request(""));

    assertThat(page.url().getPath()).isEqualTo("/latchkey/wallet/");
    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'none';", "script-src 'self';", "frame-ancestors 'none'")
        .contains("require-trusted-types-for 'script'")
        .doesNotContain("unsafe");
    assertThat(page.header("Cross-Origin-Opener-Policy")).isEqualTo("same-origin");
    assertThat(page.header("Referrer-Policy")).isEqualTo("no-referrer");
    assertThat(page.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(page.header("Set-Cookie")).isEmpty();
  }

  @Test
  void manualsNginxExampleHasTheSameHeaders() throws Exception {
    Map<String, String> example =
        Pattern.compile("add_header (\\S+) \"(.+)\" always;")
            .matcher(Files.readString(Checkout.file("docs/web-wallet.md")))
            .results()
            .collect(Collectors.toMap(line -> line.group(1), line -> line.group(2)));

    assertThat(example).containsAllEntriesOf(StaticHost.headersIn(StaticHost.unzip()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"br, gzip|gzip", "gzip;q=0.5|gzip", "gzip;q=0|''", "identity|''"})
  void gzipIsForThoseWhoAcceptIt(String accepted, String encoding) {
    Reply reply = Http.send(request("wallet.js").header("Accept-Encoding", accepted));

    assertThat(reply.header("Content-Encoding")).isEqualTo(encoding);
    assertThat(reply.header("Vary")).isEqualTo("Accept-Encoding");
  }

  @Test
  void unchangedFileIsNotSentAgain() {
    Reply first = Http.send(request("wallet.js"));

    Reply again = Http.send(request("wallet.js").header("If-None-Match", first.header("ETag")));
    Reply other = Http.send(request("worker.js").header("If-None-Match", first.header("ETag")));

    assertThat(again.status()).isEqualTo(304);
    assertThat(again.header("Content-Security-Policy"))
        .isEqualTo(first.header("Content-Security-Policy"));
    assertThat(other.status()).isEqualTo(200);
  }

  @Test
  void missingSlashIsAdded() {
    Reply reply = Http.get(URI.create(wallet.replaceFirst("/$", "")));

    assertThat(reply.url().resolve(reply.header("Location"))).hasToString(wallet);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_headers",
        "vault",
        "vault/",
        "WALLET.JS",
        "wallet.js%00",
        "../META-INF/beans.xml",
        "%2e%2e/META-INF/beans.xml",
        "..%2fMETA-INF%2fbeans.xml",
        "..%5cMETA-INF%5cbeans.xml",
        "%2fMETA-INF/beans.xml"
      })
  void onlyListedFilesAreServed(String path) {
    assertThat(Http.send(request(path)).status()).isIn(400, 404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "latchkey/open",
        "latchkey/answer",
        "latchkey/refuse",
        "latchkey-uaf/calls",
        "latchkey-credentials/commit",
        "latchkey-credentials/sign"
      })
  void anyOriginMayPostAndReadTheRefusal(String route) {
    Reply preflight =
        Http.send(
            fromAStranger(route)
                .method("OPTIONS", BodyPublishers.noBody())
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "content-type"));
    Reply refusal =
        Http.send(
            fromAStranger(route)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString("{")));

    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo(STRANGER);
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Content-Type");
    assertThat(refusal.status()).isEqualTo(400);
    assertThat(refusal.header("Access-Control-Allow-Origin")).isEqualTo("*");
  }

  @ParameterizedTest
  @CsvSource({"latchkey-credentials, 200", "latchkey-proofs/catalogue?issuer=none, 400"})
  void anyOriginMayAskForACatalogue(String route, int status) {
    Reply reply = Http.send(fromAStranger(route));

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo("*");
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(wallet + path));
  }

  private HttpRequest.Builder fromAStranger(String route) {
    return HttpRequest.newBuilder(realm.url(route)).header("Origin", STRANGER);
  }
}
