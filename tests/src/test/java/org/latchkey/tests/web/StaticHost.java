package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Machine;

/** A plain file server on an origin of its own, with the wallet's zip and the headers in it. */
final class StaticHost implements AutoCloseable {
  static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "js", "text/javascript",
          "css", "text/css",
          "txt", "text/plain",
          "json", "application/json",
          "webmanifest", "application/manifest+json",
          "svg", "image/svg+xml",
          "png", "image/png");

  /** What it serves, for a test to change. */
  final Map<String, byte[]> files = unzip();

  /** The paths that were asked for, in order. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  volatile int statusOfMissingFiles = 404;

  private volatile CompletableFuture<Void> pause = CompletableFuture.completedFuture(null);

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(Machine.LOOPBACK, 0), 0);
  private final Map<String, String> headers = headersIn(files);

  StaticHost() throws IOException {
    server.createContext("/", this::serve);
    server.start();
  }

  static Map<String, byte[]> unzip() throws IOException {
    var files = new ConcurrentHashMap<String, byte[]>();
    try (var zip =
        new ZipFile(Checkout.file("wallet/web/target/latchkey-web-wallet.zip").toFile())) {
      for (var entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  static Map<String, String> headersIn(Map<String, byte[]> files) {
    return Pattern.compile("(?m)^ +(\\S+): (.+)$")
        .matcher(new String(files.get("_headers"), UTF_8))
        .results()
        .collect(Collectors.toMap(line -> line.group(1), line -> line.group(2)));
  }

  static String typeOf(String path) {
    return TYPES.get(path.substring(path.lastIndexOf('.') + 1));
  }

  String origin() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  URI url() {
    return URI.create(origin() + "/");
  }

  /** The link as a server makes it whose wallet-url is this host. */
  String link(String link) {
    return url() + link.substring(link.indexOf('#'));
  }

  /** Keeps every request waiting until the step has ended. */
  void silentDuring(Runnable step) {
    pause = new CompletableFuture<>();
    try {
      step.run();
    } finally {
      pause.complete(null);
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    pause.join();
    try (exchange) {
      String asked = exchange.getRequestURI().getPath().substring(1);
      String path = asked.isEmpty() ? "index.html" : asked;
      requests.add(path);
      byte[] content = files.get(path);
      headers.forEach(exchange.getResponseHeaders()::set);
      if (content == null) {
        exchange.sendResponseHeaders(statusOfMissingFiles, -1);
        return;
      }
      exchange.getResponseHeaders().set("Content-Type", typeOf(path));
      // Spares each file the wait that this server has between its headers and its body.
      exchange.getResponseHeaders().set("Connection", "close");
      exchange.sendResponseHeaders(200, content.length);
      exchange.getResponseBody().write(content);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
