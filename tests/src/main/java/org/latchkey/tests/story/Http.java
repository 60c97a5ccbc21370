package org.latchkey.tests.story;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;

/** Plain HTTP: no cookies, no redirects, and no exception for an error status. */
public final class Http {
  static final Duration TIMEOUT = Duration.ofMinutes(3);

  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Http() {}

  public static Reply get(URI url) {
    return send(HttpRequest.newBuilder(url));
  }

  /** Posts a string as it is, well-formed or not, and anything else as its JSON. */
  public static Reply post(URI url, Object json) {
    return send(
        request("POST", url, json instanceof String text ? text : Json.of(json).toString()));
  }

  public static Reply send(HttpRequest.Builder builder) {
    HttpRequest request = builder.timeout(TIMEOUT).build();
    try {
      var response = CLIENT.send(request, BodyHandlers.ofString());
      return new Reply(request.uri(), response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException("No answer from " + request.uri(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while calling " + request.uri(), e);
    }
  }

  static HttpRequest.Builder request(String method, URI url, String json) {
    return HttpRequest.newBuilder(url)
        .header("Content-Type", "application/json")
        .method(method, BodyPublishers.ofString(json));
  }

  static HttpRequest.Builder form(URI url, Collection<Map.Entry<String, String>> fields) {
    return HttpRequest.newBuilder(url)
        .header("Content-Type", "application/x-www-form-urlencoded")
        .POST(BodyPublishers.ofString(encode(fields)));
  }

  static String encode(Collection<Map.Entry<String, String>> fields) {
    return fields.stream()
        .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
        .collect(joining("&"));
  }

  /** Fit for a path as well as a query. */
  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
