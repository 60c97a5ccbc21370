package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback with one fixed reply for each last word of a path. */
final class CannedServer implements AutoCloseable {
  record Call(String path, String authorization, String body) {}

  private record Reply(int status, byte[] body) {}

  final List<Call> calls = new CopyOnWriteArrayList<>();
  private final Map<String, Reply> replies = new ConcurrentHashMap<>();
  private final HttpServer server;

  CannedServer() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void reply(String route, int status, String body) {
    replies.put(route, new Reply(status, body.getBytes(UTF_8)));
  }

  List<String> routesCalled() {
    return calls.stream().map(call -> routeOf(call.path())).toList();
  }

  private static String routeOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getRawPath();
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    calls.add(new Call(path, exchange.getRequestHeaders().getFirst("Authorization"), body));
    Reply reply = replies.getOrDefault(routeOf(path), new Reply(404, new byte[0]));
    exchange.sendResponseHeaders(reply.status(), 0);
    exchange.getResponseBody().write(reply.body());
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
