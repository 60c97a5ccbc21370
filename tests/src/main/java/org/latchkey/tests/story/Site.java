package org.latchkey.tests.story;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A service's web server: a page for a real browser to land on, and an ear for logout tokens. */
final class Site {
  private final HttpServer server;
  private final List<String> logoutTokens = new CopyOnWriteArrayList<>();
  private volatile Runnable beforeReply = () -> {};

  Site() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  List<String> logoutTokens() {
    return List.copyOf(logoutTokens);
  }

  void beforeEachReply(Runnable work) {
    beforeReply = work;
  }

  void stop() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      logoutTokens.addAll(URLUtils.parseParameters(form).getOrDefault("logout_token", List.of()));
      beforeReply.run();
      byte[] page =
          "<!doctype html><title>Service</title><h1 id=service>Service</h1>".getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
      exchange.sendResponseHeaders(200, page.length);
      exchange.getResponseBody().write(page);
    }
  }
}
