package org.latchkey.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Reply;

/** Shows that the checks can fail. */
class OpenApiTest {
  private final OpenApi simSwap = OpenApi.camara("sim-swap-2.1.0");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          200 | {'latestSimChange': '2026-01-31T18:50:07Z'}                  | true
          200 | {'latestSimChange': null, 'monitoredPeriod': 120}            | true
          200 | {'latestSimChange': '2026-01-31T18:50:07'}                   | false
          200 | {}                                                           | false
          422 | {'status': 422, 'code': 'MISSING_IDENTIFIER', 'message': ''} | true
          422 | {'status': 422, 'code': 'NOT_FOUND', 'message': ''}          | false
          418 | {'status': 418, 'code': 'NOT_FOUND', 'message': ''}          | false
          """)
  void replyMustFitItsStatus(int status, String body, boolean fits) {
    var headers =
        HttpHeaders.of(Map.of("Content-Type", List.of("application/json")), (a, b) -> true);
    var reply = new Reply(URI.create(""), status, headers, Json.of(body).toString());

    assertThat(passes(() -> simSwap.assertReply("POST", "/retrieve-date", reply))).isEqualTo(fits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          one       | {'phoneNumber': '+12025550142', 'maxAge': 24} | true
          one       | {'phoneNumber': '12025550142'}                | false
          one       | {'maxAge': 2401}                              | false
          two words | {}                                            | false
          """)
  void requestMustFitWithItsHeaders(String correlator, String body, boolean fits) {
    var headers = Map.of("content-type", "application/json", "X-Correlator", correlator);
    String json = Json.of(body).toString();

    assertThat(passes(() -> simSwap.assertRequest("POST", "/check", headers, json)))
        .isEqualTo(fits);
  }

  private static boolean passes(Runnable check) {
    try {
      check.run();
      return true;
    } catch (AssertionError violation) {
      return false;
    }
  }
}
