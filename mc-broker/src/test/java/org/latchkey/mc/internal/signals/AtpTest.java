package org.latchkey.mc.internal.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.mc.MockOperator.CLIENT;
import static org.latchkey.mc.MockOperator.NUMBER;
import static org.latchkey.mc.MockOperator.form;
import static org.latchkey.mc.MockOperator.json;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.mc.Answer;
import org.latchkey.mc.Change;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.SimStatus;
import org.latchkey.mc.internal.wire.OperatorFault;

class AtpTest {
  private static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");
  private static final Duration TEN_DAYS = Duration.ofDays(10);

  @Test
  void numberTravelsInAHeaderWithATokenOfOurOwn() throws OperatorFault {
    var operator = new MockOperator().grantsToken().replies(200, "{'sim_change': false}");
    URI url = URI.create("https://mno.example/");

    SimStatus status = new Atp(url, url, CLIENT, TEN_DAYS, operator).about(NUMBER, NOW);

    assertThat(status.simChange()).isEqualTo(Change.inTheLast(TEN_DAYS, false, NOW));
    assertThat(form(operator.calls.get(0)))
        .isEqualTo(Map.of("grant_type", "client_credentials", "scope", "mc_atp"));
    assertThat(operator.calls.get(1).headers())
        .containsEntry("Authorization", "Bearer token")
        .containsEntry("User-ID-Type", "msisdn")
        .containsEntry("User-ID", "12025550142");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'sim_change': true, 'device_change': '2026-01-31T18:50Z', 'is_lost_stolen': true,"
            + " 'is_unconditional_call_divert_active': false, 'account_state': 'active'}",
        "{'simChange': 'true', 'deviceChange': '2026-01-31T18:50Z', 'isLostStolen': 'true',"
            + " 'isUncontidionalCallDivertActive': 'false', 'accountState': 'active'}"
      })
  void bothSpellingsSayTheSame(String reply) throws OperatorFault {
    assertThat(Atp.read(json(reply), TEN_DAYS, NOW))
        .isEqualTo(
            new SimStatus(
                Change.inTheLast(TEN_DAYS, true, NOW),
                Change.at(Instant.parse("2026-01-31T18:50:00Z")),
                Answer.YES,
                Change.UNKNOWN,
                Answer.NO,
                Answer.YES));
  }

  @ParameterizedTest
  @CsvSource({
    "2020-07-13, 2020-07-12T10:00:00Z, 2020-07-14T12:00:00Z",
    "2019-10-18T00:00:00, 2019-10-17T10:00:00Z, 2019-10-18T12:00:00Z",
    "2019-10-02T18:50Z, 2019-10-02T18:50:00Z, 2019-10-02T18:50:00Z",
    "2023-07-03t14:27:08.123456789+02:00, 2023-07-03T12:27:08.123456789Z,"
        + " 2023-07-03T12:27:08.123456789Z"
  })
  void timeCoversAllThatItCanMean(String text, Instant earliest, Instant latest) {
    assertThat(Times.read(text)).isEqualTo(new Change(earliest, latest));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'sim_change': null, 'is_lost_stolen': null}",
        "{'sim_change': 0, 'is_lost_stolen': 'N-AD'}",
        "{'sim_change': '2026-02-30', 'is_lost_stolen': {}}",
        "{'sim_change': '+999999999-12-31'}",
        "{'sim_change': false}"
      })
  void whatIsAbsentOrUnclearIsUnknown(String reply) throws OperatorFault {
    assertThat(Atp.read(json(reply), null, NOW)).isEqualTo(SimStatus.UNKNOWN);
  }

  @Property(seed = "1", tries = 500)
  void anyEndingOfADateIsReadOrUnknown(
      @ForAll @Chars({'0', '1', '9', ':', 'T', 'Z', '+', '-', '.'}) @StringLength(max = 12)
          String ending) {
    Change change = Times.read("2026-01-3" + ending);

    assertThat(change.since(Instant.parse("2026-01-01T00:00:00Z"))).isNotEqualTo(Answer.NO);
  }
}
