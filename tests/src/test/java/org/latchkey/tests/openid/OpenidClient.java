package org.latchkey.tests.openid;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Map;
import org.latchkey.tests.harness.NodeScript;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/**
 * A service that runs on the npm package openid-client, in a Node process. It holds one log-in at a
 * time. What the library refuses, or the server, throws a {@link NodeScript.Thrown}.
 */
public final class OpenidClient implements AutoCloseable {
  private static final String SCRIPT = "tests/src/test/js/relying-party.js";

  private final NodeScript node = NodeScript.start(SCRIPT);

  private OpenidClient() {}

  /** Discovers the realm, and takes over the registration of that service. */
  public static OpenidClient as(Service service, Realm realm) {
    var client = new OpenidClient();
    try {
      client.node.call(
          "discover",
          Map.of(
              "issuer", realm.url(),
              "clientId", service.clientId(),
              "secret", service.secret(),
              "callback", service.redirectUri()));
      return client;
    } catch (RuntimeException e) {
      client.close();
      throw e;
    }
  }

  /** Where to send a browser, for a scope such as {@code "openid profile"}. */
  public URI logIn(String scope) {
    return logIn(Map.of("scope", scope));
  }

  /** The same with any parameters, {@code scope} among them. */
  public URI logIn(Map<String, String> parameters) {
    return URI.create(node.call("logIn", Map.of("parameters", parameters)).asText());
  }

  /** Redeems the code that the browser brought back. Returns the verified ID token's claims. */
  public JsonNode redeem(Page page) {
    return node.call("redeem", Map.of("url", page.url()));
  }

  /** The library checks that the reply has the ID token's subject. */
  public JsonNode userInfo() {
    return node.call("userInfo", Map.of());
  }

  /** Returns the new ID token's claims. */
  public JsonNode refresh() {
    return node.call("refresh", Map.of());
  }

  /** Where to send a browser to log out. */
  public URI logOut() {
    return URI.create(node.call("logOut", Map.of()).asText());
  }

  @Override
  public void close() {
    node.close();
  }
}
