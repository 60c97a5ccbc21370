package org.latchkey.demo.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One request and its response. */
public final class Exchange {
  private static final int MAX_PARAMETERS_LENGTH = 8 * 1024;

  private final HttpExchange http;
  private final URI origin;

  Exchange(HttpExchange http, URI origin, String contentSecurityPolicy) {
    this.http = http;
    this.origin = origin;
    header("Content-Security-Policy", contentSecurityPolicy);
    header("X-Content-Type-Options", "nosniff");
    header("Referrer-Policy", "no-referrer");
    header("Cache-Control", "no-store");
  }

  /** Such as {@code GET /}. A HEAD is answered as its GET would be, without the body. */
  public String route() {
    return (isHead() ? "GET" : http.getRequestMethod()) + " " + http.getRequestURI().getRawPath();
  }

  boolean isForOrigin() {
    return origin.getRawAuthority().equalsIgnoreCase(http.getRequestHeaders().getFirst("Host"));
  }

  /** The server itself speaks plain HTTP alone. */
  boolean isBehindProxy() {
    return origin.getScheme().equals("https");
  }

  public Language language() {
    return Language.preferredBy(http.getRequestHeaders().getFirst("Accept-Language"));
  }

  /** The parameter's first value, or nothing if it is absent. */
  public static String first(Map<String, List<String>> parameters, String name) {
    return parameters.getOrDefault(name, List.of()).stream().findFirst().orElse("");
  }

  public Map<String, List<String>> query() throws Problem {
    return parameters(http.getRequestURI().getRawQuery());
  }

  public Map<String, List<String>> form() throws IOException, Problem {
    return parameters(
        new String(http.getRequestBody().readNBytes(MAX_PARAMETERS_LENGTH + 1), UTF_8));
  }

  private static Map<String, List<String>> parameters(@Nullable String encoded) throws Problem {
    if (encoded != null && encoded.length() > MAX_PARAMETERS_LENGTH) {
      throw Problem.badRequest("problem.tooLong");
    }
    try {
      return URLUtils.parseParameters(encoded);
    } catch (IllegalArgumentException e) {
      throw Problem.badRequest("problem.encoding");
    }
  }

  public Optional<String> cookie(String name) {
    String prefix = cookieName(name) + "=";
    return http.getRequestHeaders().getOrDefault("Cookie", List.of()).stream()
        .flatMap(header -> Arrays.stream(header.split(";")))
        .map(String::strip)
        .filter(cookie -> cookie.startsWith(prefix))
        .map(cookie -> cookie.substring(prefix.length()))
        .filter(value -> value.matches("[\\w-]{1,64}"))
        .findFirst();
  }

  public void setCookie(String name, String value) {
    String flags = "; Path=/; HttpOnly; SameSite=Lax" + (isBehindProxy() ? "; Secure" : "");
    header("Set-Cookie", cookieName(name) + "=" + value + flags);
  }

  /** Browsers share cookies between the ports of a host, and two demos may run at once. */
  private String cookieName(String name) {
    return "demo-" + http.getLocalAddress().getPort() + "-" + name;
  }

  public void redirect(URI location) throws IOException {
    header("Location", location.toASCIIString());
    http.sendResponseHeaders(303, -1);
  }

  public void sendPage(int status, String html) throws IOException {
    send(status, "text/html", html);
  }

  void send(int status, String mediaType, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    header("Content-Type", mediaType + "; charset=utf-8");
    http.sendResponseHeaders(status, isHead() ? -1 : body.length);
    if (!isHead()) {
      http.getResponseBody().write(body);
    }
  }

  private boolean isHead() {
    return http.getRequestMethod().equals("HEAD");
  }

  private void header(String name, String value) {
    http.getResponseHeaders().add(name, value);
  }
}
