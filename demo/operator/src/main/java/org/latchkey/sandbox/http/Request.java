package org.latchkey.sandbox.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A request to the sandbox.
 *
 * @param path what follows the sandbox's address and its slash
 * @param rawQuery still encoded; empty if there is none
 * @param headers by their names in lower case
 */
public record Request(
    String method, String path, String rawQuery, Map<String, String> headers, String body) {
  private static final int MAX_LENGTH = 16 * 1024;

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name.toLowerCase(Locale.ROOT)));
  }

  public boolean isPost() {
    return method.equals("POST");
  }

  public Request allow(String... methods) throws Refusal {
    if (!List.of(methods).contains(method)) {
      throw new Refusal(405, "method_not_allowed", "Use " + String.join(" or ", methods) + ".");
    }
    return this;
  }

  public Parameters query() throws Refusal {
    return Parameters.parse(rawQuery);
  }

  public Parameters form() throws Refusal {
    return Parameters.parse(bodyOfType("application/x-www-form-urlencoded"));
  }

  /** The query of a GET, or the form of a POST. */
  public Parameters queryOrForm() throws Refusal {
    return allow("GET", "POST").isPost() ? form() : query();
  }

  public ObjectNode json() throws Refusal {
    return Json.parse(bodyOfType("application/json"));
  }

  /** What the Authorization header holds after the name of this scheme. */
  public Optional<String> authorization(String scheme) {
    return header("Authorization")
        .filter(value -> value.regionMatches(true, 0, scheme + " ", 0, scheme.length() + 1))
        .map(value -> value.substring(scheme.length()).strip());
  }

  private String bodyOfType(String type) throws Refusal {
    Refusal.require(body.length() <= MAX_LENGTH, "The body is over " + MAX_LENGTH / 1024 + " kB.");
    String sent = header("Content-Type").orElse("").split(";", 2)[0].strip();
    Refusal.require(sent.equalsIgnoreCase(type), "Content-Type must be " + type + ".");
    return body;
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
