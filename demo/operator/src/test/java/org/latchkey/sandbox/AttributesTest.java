package org.latchkey.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.sandbox.http.Reply;

class AttributesTest extends Stage {
  private Reply atpToken(String operator) {
    String form = "grant_type=client_credentials&scope=mc_atp";
    return send("POST", operator + "/token", form, "authorization", basic(operator));
  }

  private Reply signals(String operator, String id) {
    String bearer = "Bearer " + ok(atpToken(operator)).path("access_token").asText();
    return send(
        "POST",
        operator + "/userinfo",
        "",
        "authorization",
        bearer,
        "user-id-type",
        "MSISDN",
        "user-id",
        id);
  }

  private Reply premiumInfo(JsonNode tokens) {
    String bearer = "bearer " + tokens.path("access_token").asText();
    return send("GET", "modern/premiuminfo", "", "authorization", bearer);
  }

  @Test
  void newSubscribersSimIsAYearOldAndALossStaysOnRecordForOneSim() {
    assertThat(ok(signals("modern", "12025550142")))
        .isEqualTo(
            json(
                """
                {'sim_change': '2026-01-31T18:50:07Z', 'device_change': '2026-01-31T18:50:07Z',
                 'is_lost_stolen': false, 'is_unconditional_call_divert_active': false,
                 'account_state': 'active'}"""));

    subscriber("'event': 'replace-sim', 'lost': true");
    assertThat(signals("modern", "12025550142").body())
        .contains("\"sim_change\":\"2027-01-31T18:50:07Z\"", "\"is_lost_stolen\":true");

    subscriber("'event': 'replace-sim'");
    assertThat(signals("modern", "12025550142").body()).contains("\"is_lost_stolen\":false");
  }

  @Test
  void oldOperatorKnowsNothingOfALoss() {
    subscriber("'operator': 'legacy', 'lost': true, 'diverted': true, 'event': 'change-device'");

    assertThat(ok(signals("legacy", "12025550142")))
        .isEqualTo(
            json(
                """
                {'simChange': '2026-01-31', 'deviceChange': '2027-01-31',
                 'isUncontidionalCallDivertActive': 'true', 'accountState': 'active'}"""));
  }

  @ParameterizedTest
  @CsvSource({
    "minutes, 2026-01-31T18:50Z",
    "local, 2026-01-31T18:50:07",
    "date, 2026-01-31",
    "boolean, false"
  })
  void timeHasEveryFormat(String format, String written) {
    subscriber("'atpSpelling': 'camel', 'atpTime': '" + format + "'");

    assertThat(ok(signals("modern", "12025550142")).path("simChange").asText()).isEqualTo(written);
  }

  @Test
  void signalsAreRefusedWhereTheyDoNotApply() {
    assertThat(error(atpToken("camara"))).isEqualTo("400 invalid_scope");
    assertThat(error(signals("modern", NUMBER))).isEqualTo("400 invalid_request");
    assertThat(error(signals("legacy", "12025550142"))).isEqualTo("403 access_denied");
  }

  @Test
  void numberNeedsItsScopeAndALiveToken() {
    JsonNode tokens = logIn("modern", "scope=openid+mc_authn+mc_identity_phonenumber");

    assertThat(ok(premiumInfo(tokens)))
        .isEqualTo(
            json(
                "{'sub': %s, 'phone_number': '12025550142'}"
                    .formatted(claims(tokens).path("sub"))));
    assertThat(error(premiumInfo(logIn("modern")))).isEqualTo("403 insufficient_scope");
    assertThat(error(send("GET", "modern/premiuminfo", ""))).isEqualTo("401 invalid_request");
    now = now.plusSeconds(300);
    assertThat(error(premiumInfo(tokens))).isEqualTo("401 invalid_token");
  }
}
