package org.latchkey.mc.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request for JSON.
 *
 * @param body null for a GET
 */
public record Call(URI url, Map<String, String> headers, @Nullable String body) {
  public static Call get(URI url) {
    return new Call(url, Map.of("Accept", "application/json"), null);
  }

  public static Call post(URI url, Map<String, String> form) {
    return new Call(url, get(url).headers, encode(form))
        .with("Content-Type", "application/x-www-form-urlencoded");
  }

  public static Call postJson(URI url, JsonNode json) {
    return new Call(url, get(url).headers, json.toString())
        .with("Content-Type", "application/json");
  }

  public Call with(String header, String value) {
    Map<String, String> more = new LinkedHashMap<>(headers);
    more.put(header, value);
    return new Call(url, more, body);
  }

  public Call as(Credentials client) {
    return with("Authorization", client.basic());
  }

  public Call bearing(String accessToken) {
    return with("Authorization", "Bearer " + accessToken);
  }

  private static String encode(Map<String, String> form) {
    return form.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(joining("&"));
  }

  /** Headers and body hold secrets and numbers. */
  @Override
  public String toString() {
    return url.getHost() + url.getRawPath();
  }
}
