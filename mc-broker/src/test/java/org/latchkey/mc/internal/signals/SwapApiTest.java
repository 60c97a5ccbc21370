package org.latchkey.mc.internal.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.mc.MockOperator.NUMBER;
import static org.latchkey.mc.MockOperator.form;
import static org.latchkey.mc.MockOperator.json;
import static org.latchkey.mc.MockOperator.troubleOf;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.mc.Answer;
import org.latchkey.mc.Change;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.signals.CamaraTokens.Grant;
import org.latchkey.mc.internal.wire.OperatorFault;

class SwapApiTest {
  private static final URI TOKEN = URI.create("https://mno.example/token");
  private static final URI BACKCHANNEL = URI.create("https://mno.example/bc-authorize");
  private static final Duration THREE_DAYS = Duration.ofDays(3);
  private static final String DATED = "{'latestSimChange': '2023-07-03T14:27:08.312+02:00'}";
  private static final Change DATE = Change.at(Instant.parse("2023-07-03T12:27:08.312Z"));

  private final MockOperator operator = new MockOperator();
  private final Instant start = operator.now;
  private final List<Map<String, Object>> signed = new ArrayList<>();

  @Test
  void clientCredentialsNameTheNumberInTheCall() throws OperatorFault {
    operator.grantsToken().replies(200, DATED);

    assertThat(ask(Grant.CLIENT_CREDENTIALS)).isEqualTo(DATE);
    assertThat(form(operator.calls.get(0))).containsEntry("scope", "dpv:Fraud sim-swap");
    assertThat(signed.get(0))
        .containsEntry("iss", "latchkey")
        .containsEntry("sub", "latchkey")
        .containsEntry("aud", TOKEN.toString())
        .containsEntry("exp", start.getEpochSecond() + 120);
    assertThat(operator.calls.get(1).url()).hasPath("/sim-swap/v2/retrieve-date");
    assertThat(json(operator.calls.get(1).body()))
        .isEqualTo(json("{'phoneNumber':'+12025550142'}"));
  }

  @Test
  void jwtBearerHasNumberAndScopeInTheAssertionAlone() throws OperatorFault {
    operator.grantsToken().replies(200, DATED);

    assertThat(ask(Grant.JWT_BEARER)).isEqualTo(DATE);
    assertThat(form(operator.calls.get(0))).containsOnlyKeys("grant_type", "assertion");
    assertThat(signed.get(0))
        .containsEntry("sub", "tel:+12025550142")
        .containsEntry("scope", "dpv:Fraud sim-swap");
    assertThat(operator.calls.get(1).body()).isEqualTo("{}");
  }

  @Test
  void cibaPollsAndSlowsDownForGood() throws OperatorFault {
    operator.replies(200, "{'auth_req_id': 'id', 'interval': 2}");
    for (String error : List.of("authorization_pending", "slow_down", "authorization_pending")) {
      operator.replies(400, "{'error': '" + error + "'}");
    }
    operator.grantsToken().replies(200, DATED);

    assertThat(ask(Grant.CIBA)).isEqualTo(DATE);
    assertThat(operator.now).isEqualTo(start.plusSeconds(2 + 7 + 7));
    assertThat(operator.calls.get(0).body()).contains("login_hint=tel%3A%2B12025550142");
    assertThat(form(operator.calls.get(0))).containsEntry("scope", "openid dpv:Fraud sim-swap");
    assertThat(signed.get(0)).containsEntry("aud", BACKCHANNEL.toString());
    assertThat(signed).extracting(claims -> claims.get("jti")).hasSize(5).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "authorization_pending, TIMED_OUT",
    "expired_token, TIMED_OUT",
    "access_denied, REFUSED"
  })
  void cibaEnds(String error, Trouble expected) {
    operator.replies(200, "{'auth_req_id': 'id'}");
    for (int poll = 0; poll < 9; poll++) {
      operator.replies(400, "{'error': '" + error + "'}");
    }

    assertThat(troubleOf(() -> ask(Grant.CIBA))).isEqualTo(expected);
    assertThat(operator.now).isBeforeOrEqualTo(start.plus(CamaraTokens.LONGEST_POLLING));
  }

  @Test
  void nullWithAMonitoredPeriodIsNoChangeInIt() throws OperatorFault {
    operator.grantsToken().replies(200, "{'latestSimChange': null, 'monitoredPeriod': 120}");

    assertThat(ask(Grant.CLIENT_CREDENTIALS))
        .isEqualTo(Change.inTheLast(Duration.ofDays(120), false, start));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          200 | {'latestSimChange': null}                       | false | NO
          200 | {'latestSimChange': null, 'monitoredPeriod': 1} | true  | YES
          422 | {'code': 'SERVICE_NOT_APPLICABLE'}              | false | NO
          403 | {'code': 'PERMISSION_DENIED'}                   | true  | YES
          """)
  void withoutADateThePeriodIsChecked(int status, String reply, boolean swapped, Answer expected)
      throws OperatorFault {
    operator.grantsToken().replies(status, reply).replies(200, "{'swapped': " + swapped + "}");

    assertThat(ask(Grant.JWT_BEARER).since(start.minus(THREE_DAYS))).isEqualTo(expected);
    assertThat(operator.calls.get(2).body()).isEqualTo("{\"maxAge\":72}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"200 | {}", "200 | {'swapped': 'false'}", "400 | {'code': 'OUT_OF_RANGE'}"})
  void unclearCheckIsNoAnswer(int status, String reply) {
    operator.grantsToken().replies(200, "{'latestSimChange': null}").replies(status, reply);

    assertThat(troubleOf(() -> ask(Grant.JWT_BEARER))).isEqualTo(Trouble.BAD_REPLY);
  }

  private Change ask(Grant grant) throws OperatorFault {
    CamaraTokens.Signer signer =
        claims -> {
          signed.add(claims);
          return "jwt";
        };
    var tokens =
        new CamaraTokens(
            grant,
            "latchkey",
            TOKEN,
            BACKCHANNEL,
            "dpv:Fraud",
            signer,
            operator::passes,
            operator,
            operator);
    URI base = URI.create("https://mno.example/sim-swap/v2/");
    return new SwapApi(SwapApi.Kind.SIM, base, "sim-swap", tokens, operator)
        .lastChange(NUMBER, THREE_DAYS, start);
  }
}
