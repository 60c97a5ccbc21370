package org.latchkey.pabac.verifier.trust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.credentials.Catalogue;

/** Fetches from an issuer that misbehaves. */
class SubscriptionTest {
  private final CloseableHttpClient http = HttpClients.createDefault();
  private HttpServer server;
  private String url;
  private Subscription subscription;
  private volatile HttpHandler issuer;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", exchange -> issuer.handle(exchange));
    server.start();
    url = "http://localhost:" + server.getAddress().getPort() + "/realms/idc";
    subscription = new Subscription(url);
  }

  @AfterEach
  void close() throws IOException {
    http.close();
    server.stop(0);
  }

  @Test
  void failedFetchIsTriedAgainAtOnceAndAGoodOneOnlyWhenDue() {
    var entry = new TrustedIssuer("id", "idc", url, Duration.ofMinutes(5));
    issuer = exchange -> reply(exchange, 503, "Starting");
    subscription.fetch(http);

    assertThat(subscription.problem()).contains("It answered with HTTP 503");
    assertThat(subscription.claimIfDue(entry)).isTrue();

    issuer = exchange -> reply(exchange, 200, new Catalogue(url, "Idc", List.of()).toJson());
    subscription.fetch(http);

    assertThat(subscription.copy()).isPresent();
    assertThat(subscription.claimIfDue(entry)).isFalse();
  }

  @Test
  void redirectIsNotFollowed() {
    issuer =
        exchange -> {
          exchange.getResponseHeaders().set("Location", url + "/elsewhere");
          reply(exchange, 302, "Moved");
        };

    subscription.fetch(http);

    assertThat(subscription.problem()).contains("It answered with HTTP 302");
  }

  @Test
  void endlessReplyIsCutOff() {
    issuer = exchange -> stream(exchange, new byte[1 << 16], Duration.ZERO);

    subscription.fetch(http);

    assertThat(subscription.problem().orElseThrow()).contains("larger than");
  }

  @Test
  void tricklingReplyIsCutOff() {
    issuer = exchange -> stream(exchange, new byte[1], Duration.ofMillis(10));

    assertThatThrownBy(() -> Download.catalogue(http, url, Duration.ofMillis(300)))
        .hasMessage("It did not answer in time");
  }

  private static void reply(HttpExchange exchange, int status, String body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, 0);
      exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
  }

  /** Ends when the client hangs up. */
  private static void stream(HttpExchange exchange, byte[] piece, Duration pause)
      throws IOException {
    exchange.sendResponseHeaders(200, 0);
    while (true) {
      exchange.getResponseBody().write(piece);
      exchange.getResponseBody().flush();
      LockSupport.parkNanos(pause.toNanos());
    }
  }
}
