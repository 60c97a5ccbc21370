package org.latchkey.tests.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.internal.signals.CamaraTokens;
import org.latchkey.mc.internal.signals.SwapApi;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;
import org.latchkey.tests.harness.OpenApi;
import org.latchkey.tests.story.Json;

/** The broker's requests, held to CAMARA's OpenAPI files. */
class CamaraRequestsTest {
  private static final URI TOKEN_URL = URI.create("https://mno.example/token");
  private static final URI API = URI.create("https://mno.example");
  private static final PhoneNumber NUMBER = new PhoneNumber("+12025550142");

  private final List<Call> calls = new ArrayList<>();

  /** Tells no date, so that both operations are called. */
  private final Transport operator =
      call -> {
        if (call.url().equals(TOKEN_URL)) {
          return new Reply(
              200, Json.of("{'access_token': 'a', 'token_type': 'Bearer'}").toString());
        }
        calls.add(call);
        return new Reply(200, Json.of("{'swapped': false}").toString());
      };

  @ParameterizedTest
  @CsvSource({
    "sim-swap-2.1.0, SIM, CLIENT_CREDENTIALS, PT1H",
    "sim-swap-2.1.0, SIM, JWT_BEARER, P365D",
    "sim-swap-1.0.0, SIM, CLIENT_CREDENTIALS, P3D",
    "device-swap-1.0.0, DEVICE, CLIENT_CREDENTIALS, PT1M",
    "device-swap-1.0.0, DEVICE, JWT_BEARER, P3D"
  })
  void swapRequestsFit(String file, SwapApi.Kind kind, CamaraTokens.Grant grant, Duration period)
      throws OperatorFault {
    var tokens =
        new CamaraTokens(
            grant,
            "id",
            TOKEN_URL,
            TOKEN_URL,
            "",
            claims -> "jwt",
            time -> {},
            operator,
            Instant::now);

    new SwapApi(kind, API, "scope", tokens, operator).lastChange(NUMBER, period, Instant.now());

    OpenApi api = OpenApi.camara(file);
    assertThat(calls)
        .extracting(call -> call.url().getPath())
        .containsExactly("/retrieve-date", "/check");
    calls.forEach(
        call -> api.assertRequest("POST", call.url().getPath(), call.headers(), call.body()));
  }
}
