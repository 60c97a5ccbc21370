package org.latchkey.tests.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.latchkey.tests.bench.browser.Samples;
import org.latchkey.tests.bench.browser.Showing;
import org.latchkey.tests.bench.browser.Stage;
import org.latchkey.tests.server.Database;
import org.latchkey.tests.server.HeadlessChromium;
import org.latchkey.tests.server.Installation;
import org.latchkey.tests.server.LocalServer;
import org.latchkey.tests.story.Keycloak;

/** The time from approval to finished proof in the web wallet, at full speed and throttled. */
record BrowserCost(int rounds) implements Benchmark {
  static final BrowserCost FULL = new BrowserCost(15);
  static final BrowserCost SHORT = new BrowserCost(3);

  private static final String ROW = "%-16s%10s%12s%10s%10s%10s";

  /** Below this part of the rate, the throttled times flatter the wallet. */
  private static final double TOLERANCE = 0.9;

  @Override
  public Report run() throws IOException {
    if (!HeadlessChromium.isInstalled()) {
      String reason =
          "Chromium is missing. Install it: sudo apt-get install " + HeadlessChromium.PACKAGES;
      return new Report(
          Map.of("browser", Map.of("skipped", reason)), "The browser was skipped. " + reason);
    }
    System.err.println("Starting Keycloak and Chromium...");
    try (var server = LocalServer.start(Installation.named("bench"), Database.best(), Map.of());
        var stage = new Stage(new Keycloak(server))) {
      var times = new LinkedHashMap<Showing, Samples>();
      for (Showing showing : Showing.ALL) {
        System.err.println("Measuring " + showing.name() + " in the browser...");
        times.put(showing, stage.measure(showing, rounds));
      }
      return report(times, stage.calibration(), stage.browserVersion());
    }
  }

  static Report report(Map<Showing, Samples> times, Samples calibration, String version) {
    var text = new StringJoiner("\n").add("From approval to finished proof, in ms").add("");
    text.add(ROW.formatted("showing", "plain", "throttled", "slowest", "x plain", "target"));
    var showings = new LinkedHashMap<String, Object>();
    times.forEach(
        (showing, samples) -> {
          Map<String, Object> members = members(samples);
          showing.targetMillis().ifPresent(target -> members.put("targetMs", target));
          showings.put(showing.name(), members);
          text.add(row(showing.name(), members));
        });
    text.add(row("calibration", members(calibration))).add("");
    text.add("Chromium %s, throttled %d times.".formatted(version, Stage.RATE));
    boolean throttleHeld = calibration.ratio() >= TOLERANCE * Stage.RATE;
    if (!throttleHeld) {
      text.add("The calibration loop was slowed less than that: do not quote these times.");
    }

    var json = new LinkedHashMap<String, Object>();
    json.put("chromium", version);
    json.put("rate", Stage.RATE);
    json.put("throttleHeld", throttleHeld);
    json.put("calibration", members(calibration));
    json.put("showings", showings);
    return new Report(Map.of("browser", json), text.toString());
  }

  private static Map<String, Object> members(Samples samples) {
    var members = new LinkedHashMap<String, Object>();
    members.put("ms", Math.round(samples.plainMedian()));
    members.put("throttledMs", Math.round(samples.throttledMedian()));
    members.put("slowestThrottledMs", Math.round(samples.throttledMax()));
    members.put("ratio", Math.round(samples.ratio() * 100) / 100.0);
    return members;
  }

  private static String row(String name, Map<String, Object> members) {
    return ROW.formatted(
        name,
        members.get("ms"),
        members.get("throttledMs"),
        members.get("slowestThrottledMs"),
        members.get("ratio"),
        members.getOrDefault("targetMs", "-"));
  }
}
