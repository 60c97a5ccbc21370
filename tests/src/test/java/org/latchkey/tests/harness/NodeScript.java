package org.latchkey.tests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Machine;
import org.latchkey.tests.story.Json;

/**
 * A Node process whose functions a test calls, one at a time. The script hands them to {@code
 * serve} of {@code wallet/web/test/support/serve.js}. It needs no Keycloak.
 */
public final class NodeScript implements AutoCloseable {
  /** What a function of the script threw. The message starts with the error's name. */
  public static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Thrown(String message) {
      super(message);
    }
  }

  private final Process node;
  private final BufferedWriter calls;
  private final BufferedReader answers;

  private NodeScript(Process node) {
    this.node = node;
    calls = node.outputWriter(UTF_8);
    answers = node.inputReader(UTF_8);
  }

  /**
   * Starts a script, or skips the test where Node or the npm packages are missing.
   *
   * @param script its path in the checkout
   */
  public static NodeScript start(String script) {
    Prerequisite.require(Machine.program("node").isPresent(), "Node", "nodejs npm");
    Prerequisite.requireBy(
        Files.isDirectory(Checkout.file("package.json").resolveSibling("node_modules")),
        "node_modules",
        "npm ci");
    try {
      return new NodeScript(
          new ProcessBuilder("node", Checkout.file(script).toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Calls a function with one object, and waits for its result; {@code undefined} comes as null.
   *
   * @throws Thrown if the function throws
   */
  public JsonNode call(String function, Map<String, ?> argument) {
    try {
      calls.write(Json.of(Map.of("name", function, "argument", argument)) + "\n");
      calls.flush();
      String line = answers.readLine();
      if (line == null) {
        throw new IOException("Node ended in " + function + "; its standard error says why");
      }
      JsonNode answer = Json.of(line);
      if (answer.has("error")) {
        throw new Thrown(answer.get("error").asText());
      }
      return answer.required("result");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    node.destroyForcibly().onExit().join();
  }
}
