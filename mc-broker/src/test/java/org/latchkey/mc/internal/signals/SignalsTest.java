package org.latchkey.mc.internal.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.mc.MockOperator.CLIENT;
import static org.latchkey.mc.MockOperator.NUMBER;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.latchkey.mc.Answer;
import org.latchkey.mc.Change;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.SimStatus;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;

class SignalsTest {
  private static final URI URL = URI.create("https://mno.example/");
  private static final Duration PERIOD = Duration.ofDays(3);
  private static final String LAST_YEAR = "2025-06-01T12:00:00Z";

  private final MockOperator operator = new MockOperator();
  private final Instant settledBy = operator.now.minus(PERIOD);

  @Test
  void camaraIsAskedOnlyWhatIsStillOpen() {
    operator
        .grantsToken()
        .replies(200, "{'sim_change': '" + LAST_YEAR + "', 'is_lost_stolen': false}");
    operator.grantsToken().replies(200, "{'latestDeviceChange': '2026-01-01T00:00:00Z'}");

    SimStatus status = read().status();

    assertThat(status.simChange()).isEqualTo(Change.at(Instant.parse(LAST_YEAR)));
    assertThat(status.deviceChange()).isEqualTo(Change.at(Instant.parse("2026-01-01T00:00:00Z")));
    assertThat(status.lost()).isEqualTo(Answer.NO);
    assertThat(operator.calls).hasSize(4);
  }

  @Test
  void camaraAloneLeavesTheLossUnknown() {
    operator.replies(400, "{'error': 'invalid_scope'}");
    operator
        .grantsToken()
        .replies(200, "{'latestSimChange': '" + LAST_YEAR + "'}")
        .replies(500, "");

    Signals.Reading reading = read();

    assertThat(reading.status().lost()).isEqualTo(Answer.UNKNOWN);
    assertThat(reading.objection(settledBy)).isEmpty();
  }

  @Test
  void failureOfEverySourceIsUnknownAndNamed() {
    operator.replies(500, "").replies(429, "").replies(500, "");

    Signals.Reading reading = read();

    assertThat(reading.status()).isEqualTo(SimStatus.UNKNOWN);
    assertThat(reading.objection(settledBy).map(OperatorFault::trouble))
        .contains(Trouble.RATE_LIMITED);
  }

  private Signals.Reading read() {
    var grant = CamaraTokens.Grant.CLIENT_CREDENTIALS;
    var tokens =
        new CamaraTokens(
            grant, "id", URL, URL, "", claims -> "jwt", operator::passes, operator, operator);
    return new Signals(
            new Atp(URL, URL, CLIENT, null, operator),
            new SwapApi(SwapApi.Kind.SIM, URL, "sim-swap", tokens, operator),
            new SwapApi(SwapApi.Kind.DEVICE, URL, "device-swap", tokens, operator))
        .about(NUMBER, PERIOD, operator.now);
  }
}
