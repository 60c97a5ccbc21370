package org.latchkey.demo.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A site on a free port, and a browser that visits it. Any fault of the site fails the test. */
public final class Visitor implements AutoCloseable {
  public final CookieManager cookies = new CookieManager();
  public final URI url;
  public final Site site;
  public String language = "en";

  private final HttpClient browser = HttpClient.newBuilder().cookieHandler(cookies).build();
  private final List<String> faults = new CopyOnWriteArrayList<>();

  public Visitor() throws IOException {
    this(null);
  }

  public Visitor(URI proxy) throws IOException {
    InetSocketAddress address;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
    url = URI.create("http://localhost:" + address.getPort());
    site = Site.listen(address, proxy == null ? url : proxy, faults::add);
  }

  public HttpResponse<String> get(String target) throws Exception {
    return send(HttpRequest.newBuilder(url.resolve(target)));
  }

  public HttpResponse<String> post(String target, String form) throws Exception {
    return send(HttpRequest.newBuilder(url.resolve(target)).POST(BodyPublishers.ofString(form)));
  }

  /** The whole response to a request with this Host header, which HttpClient will not send. */
  public String under(String host, String route, String form) throws IOException {
    String request =
        "%s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(route, host, form.length(), form);
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), url.getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  public String formToken(String page) throws Exception {
    return get(page).body().replaceAll("(?s).*name=\"token\" value=\"([^\"]+)\".*", "$1");
  }

  public static String header(HttpResponse<String> response, String name) {
    return response.headers().firstValue(name).orElseThrow();
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return browser.send(
        request.header("Accept-Language", language).build(), BodyHandlers.ofString());
  }

  @Override
  public void close() {
    site.close();
    assertThat(faults).isEmpty();
  }
}
