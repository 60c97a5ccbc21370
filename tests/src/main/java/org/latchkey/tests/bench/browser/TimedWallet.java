package org.latchkey.tests.bench.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.latchkey.tests.server.HeadlessChromium;
import org.latchkey.tests.story.Json;
import org.openqa.selenium.chrome.ChromeDriver;

/** The web wallet as Keycloak serves it, driven through its own API by {@code timed-wallet.js}. */
final class TimedWallet implements AutoCloseable {
  private static final String CALL =
      """
      const [name, args, done] = arguments;
      timedWallet[name](...args).then(
        (result) => done({ result }),
        (error) => done({ error: `${error.reason ?? error.name}: ${error.message}` }));
      """;

  private final ChromeDriver driver = HeadlessChromium.start();

  /** Has the wallet that an invitation leads to cached for offline use, and enrols. */
  void enrol(String link) throws IOException {
    // The wallet's policy would forbid the calibration's worker.
    driver.executeCdpCommand("Page.setBypassCSP", Map.of("enabled", true));
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
    String page = link.substring(0, link.indexOf('#'));
    load(page);
    call("install");
    load(page);
    call("enrol", link);
  }

  private void load(String page) throws IOException {
    driver.get(page);
    try (InputStream script = TimedWallet.class.getResourceAsStream("timed-wallet.js")) {
      driver.executeScript(new String(Objects.requireNonNull(script).readAllBytes(), UTF_8));
    }
  }

  /** Runs a step of the script at full speed. */
  JsonNode call(String step, Object... arguments) {
    Object reply = driver.executeAsyncScript(CALL, step, List.of(arguments));
    JsonNode answer = Json.of(Objects.requireNonNull(reply));
    if (answer.has("error")) {
      throw new IllegalStateException(
          "The web wallet failed to " + step + ": " + answer.get("error").asText());
    }
    return answer.path("result");
  }

  /** Runs a step that gives its own time in milliseconds, with the browser that much slower. */
  @SuppressWarnings("try")
  double time(String step, int rate) throws IOException {
    if (rate == 1) {
      return call(step).asDouble();
    }
    try (var throttle = new Throttle(HeadlessChromium.processes(), rate)) {
      return call(step).asDouble();
    }
  }

  String version() {
    return driver.getCapabilities().getBrowserVersion();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
