package org.latchkey.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.bench.browser.Samples;
import org.latchkey.tests.bench.browser.Showing;
import org.latchkey.tests.story.Json;

class BrowserCostTest {
  private static final Samples PROOFS =
      new Samples(List.of(900.0, 100.0, 200.0), List.of(700.0, 2000.0, 600.0, 800.0));

  private static Benchmark.Report reportWithCalibration(double throttled) {
    var calibration = new Samples(List.of(100.0), List.of(throttled));
    return BrowserCost.report(Map.of(Showing.ALL.get(0), PROOFS), calibration, "1");
  }

  @Test
  void showingHasItsMediansItsSlowestTimeAndItsTarget() {
    Benchmark.Report report = reportWithCalibration(400);

    JsonNode browser = Json.of(report.json()).get("browser");
    assertThat(browser.at("/showings/idemix"))
        .hasToString(
            "{\"ms\":200,\"throttledMs\":750,\"slowestThrottledMs\":2000,\"ratio\":3.75,"
                + "\"targetMs\":1000}");
    assertThat(browser.get("throttleHeld").asBoolean()).isTrue();
    assertThat(report.text()).containsPattern("idemix +200 +750 +2000 +3.75 +1000");
  }

  @Test
  void throttleThatDidNotHoldIsReported() {
    Benchmark.Report report = reportWithCalibration(350);

    assertThat(Json.of(report.json()).at("/browser/throttleHeld").asText()).isEqualTo("false");
    assertThat(report.text()).contains("do not quote");
  }
}
