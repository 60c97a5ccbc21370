package org.latchkey.tests.openid;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.latchkey.tests.harness.Prerequisite;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Machine;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/**
 * A service that runs on the npm package openid-client, in a Node process. It holds one log-in at a
 * time. What the library refuses, or the server, throws an {@link IllegalStateException}.
 */
public final class OpenidClient implements AutoCloseable {
  private static final String SCRIPT = "tests/src/test/js/relying-party.js";

  private final Process node;
  private final BufferedWriter calls;
  private final BufferedReader answers;

  private OpenidClient(Process node) {
    this.node = node;
    calls = node.outputWriter(UTF_8);
    answers = node.inputReader(UTF_8);
  }

  /** Discovers the realm, and takes over the registration of that service. */
  public static OpenidClient as(Service service, Realm realm) {
    var client = new OpenidClient(startNode());
    try {
      client.call(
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
    return URI.create(call("logIn", Map.of("parameters", parameters)).asText());
  }

  /** Redeems the code that the browser brought back. Returns the verified ID token's claims. */
  public JsonNode redeem(Page page) {
    return call("redeem", Map.of("url", page.url()));
  }

  /** The library checks that the reply has the ID token's subject. */
  public JsonNode userInfo() {
    return call("userInfo", Map.of());
  }

  /** Returns the new ID token's claims. */
  public JsonNode refresh() {
    return call("refresh", Map.of());
  }

  /** Where to send a browser to log out. */
  public URI logOut() {
    return URI.create(call("logOut", Map.of()).asText());
  }

  @Override
  public void close() {
    node.destroyForcibly().onExit().join();
  }

  private JsonNode call(String step, Map<String, ?> arguments) {
    try {
      calls.write(Json.merge(arguments, Map.of("step", step)) + "\n");
      calls.flush();
      String line = answers.readLine();
      if (line == null) {
        throw new IOException(
            "Node ended: " + new String(node.getErrorStream().readAllBytes(), UTF_8));
      }
      JsonNode answer = Json.of(line);
      if (answer.has("error")) {
        throw new IllegalStateException(step + " failed: " + answer.get("error").asText());
      }
      return answer.required("result");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process startNode() {
    Prerequisite.require(Machine.program("node").isPresent(), "Node", "nodejs npm");
    Path library = Checkout.file("package.json").resolveSibling("node_modules/openid-client");
    Prerequisite.requireBy(Files.isDirectory(library), "openid-client", "npm ci");
    try {
      return new ProcessBuilder("node", Checkout.file(SCRIPT).toString()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
