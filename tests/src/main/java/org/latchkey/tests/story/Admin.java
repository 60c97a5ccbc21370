package org.latchkey.tests.story;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.function.Function;

/**
 * The admin API below one URL. Paths are relative to it, bodies are whatever {@link Json#of} takes,
 * and an error status throws {@link Refused}.
 */
public final class Admin {
  private final String base;
  private final AdminToken token;

  Admin(String base, AdminToken token) {
    this.base = base;
    this.token = token;
  }

  public JsonNode get(String path) {
    return send("GET", path, "").orThrow().json();
  }

  public JsonNode post(String path, Object body) {
    return send("POST", path, body).orThrow().json();
  }

  /** Posts, and returns the id of what was made. */
  public String create(String path, Object body) {
    String location = send("POST", path, body).orThrow().header("Location");
    return location.substring(location.lastIndexOf('/') + 1);
  }

  public void put(String path, Object body) {
    send("PUT", path, body).orThrow();
  }

  /** Reads an object, lays the changes over it, and writes it back. */
  public void update(String path, Object changes) {
    put(path, Json.merge(get(path), changes));
  }

  public void delete(String path) {
    send("DELETE", path, "").orThrow();
  }

  /** Any call, with its reply whatever the status. */
  public Reply send(String method, String path, Object body) {
    String json = Json.of(body).toString();
    Function<String, Reply> call =
        bearer ->
            Http.send(
                Http.request(method, url(path), json).header("Authorization", "Bearer " + bearer));
    // A test may have moved the server's clock, so only the server knows when a token has expired.
    Reply reply = call.apply(token.current());
    return reply.status() == 401 ? call.apply(token.renew()) : reply;
  }

  public URI url(String path) {
    return URI.create(path.isEmpty() ? base : base + "/" + path);
  }

  Admin below(String path) {
    return new Admin(url(path).toString(), token);
  }
}
