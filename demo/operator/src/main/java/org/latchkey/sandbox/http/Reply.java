package org.latchkey.sandbox.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * What the sandbox answers.
 *
 * @param delay how long to hold it back
 */
public record Reply(int status, Map<String, String> headers, String body, Duration delay) {
  public static Reply of(int status, String type, String body) {
    return new Reply(
        status, Map.of("Content-Type", type, "Cache-Control", "no-store"), body, Duration.ZERO);
  }

  public static Reply json(int status, Object body) {
    return of(status, "application/json", Json.write(body));
  }

  public static Reply ok(Object body) {
    return json(200, body);
  }

  public static Reply redirect(String location) {
    return of(302, "text/plain", "").with("Location", location);
  }

  public Reply with(String header, String value) {
    var more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body, delay);
  }

  public Reply withBody(String other) {
    return new Reply(status, headers, other, delay);
  }

  public Reply after(Duration wait) {
    return new Reply(status, headers, body, wait);
  }
}
