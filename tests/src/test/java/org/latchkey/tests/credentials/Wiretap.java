package org.latchkey.tests.credentials;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;

/** Becomes a realm's public address, and notes every message that it is sent or sends. */
final class Wiretap implements AutoCloseable {
  private final HttpServer server;
  private final Realm realm;
  private final List<String> messages = new CopyOnWriteArrayList<>();

  Wiretap(Realm realm) throws IOException {
    this.realm = realm;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/realms/" + realm.name(), this::forward);
    server.start();
    realm.update(Map.of("attributes", Map.of("frontendUrl", origin())));
  }

  String realmUrl() {
    return origin() + "/realms/" + realm.name();
  }

  /** What has passed since the last call. */
  List<String> drain() {
    List<String> passed = List.copyOf(messages);
    messages.clear();
    return passed;
  }

  private String origin() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  private void forward(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      URI target = realm.url().resolve(exchange.getRequestURI().getRawPath());
      Reply reply =
          Http.send(
              HttpRequest.newBuilder(target)
                  .header("Content-Type", "application/json")
                  .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body)));
      messages.add(target.getPath() + " " + body + " " + reply.body());
      exchange.getResponseHeaders().set("Content-Type", reply.header("Content-Type"));
      exchange.sendResponseHeaders(reply.status(), 0);
      exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
