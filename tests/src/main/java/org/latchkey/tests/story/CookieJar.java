package org.latchkey.tests.story;

import static java.util.stream.Collectors.joining;

import java.net.HttpCookie;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A browser's cookies. Browsers count localhost as secure and send it {@code Secure} cookies over
 * plain HTTP; the JDK's jar does not, and Keycloak relies on it.
 */
final class CookieJar {
  private record Key(String host, String path, String name) {}

  /** {@code pair} is the name and value exactly as they were set, quotes included. */
  private record Cookie(String pair, HttpCookie attributes) {}

  private final Map<Key, Cookie> cookies = new LinkedHashMap<>();

  synchronized void take(Reply reply) {
    for (String header : reply.headers().allValues("Set-Cookie")) {
      HttpCookie cookie = HttpCookie.parse(header).get(0);
      String path =
          Objects.requireNonNullElse(cookie.getPath(), reply.url().resolve(".").getPath());
      cookies.put(
          new Key(reply.url().getHost(), path, cookie.getName()),
          new Cookie(header.split(";", 2)[0], cookie));
    }
  }

  synchronized void copy(String name, CookieJar from) {
    from.cookies.entrySet().stream()
        .filter(entry -> entry.getKey().name().equals(name))
        .forEach(entry -> cookies.put(entry.getKey(), entry.getValue()));
  }

  /** The value of the Cookie header for a request, empty if there is none. */
  synchronized String headerFor(URI url) {
    boolean secure = url.getScheme().equals("https") || url.getHost().equals("localhost");
    return cookies.entrySet().stream()
        .filter(entry -> entry.getKey().host().equals(url.getHost()))
        .filter(entry -> url.getPath().startsWith(entry.getKey().path()))
        .map(Map.Entry::getValue)
        .filter(cookie -> !cookie.attributes().hasExpired())
        .filter(cookie -> secure || !cookie.attributes().getSecure())
        .map(Cookie::pair)
        .collect(joining("; "));
  }
}
