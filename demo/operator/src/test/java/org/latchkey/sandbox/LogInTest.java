package org.latchkey.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.login.Digests;
import org.latchkey.sandbox.http.Reply;

class LogInTest extends Stage {
  private Reply submit(Reply toPage, String form) {
    return send("POST", location(toPage), form);
  }

  @Test
  void textedCodeGivesAnIdTokenOfTheProfile() {
    Reply page = authorize("modern", "acr_values=3+2", "correlation_id=c");
    String text = subscriber("").at("/inbox/0/text").asText();
    now = now.plusSeconds(20);
    Reply back = submit(page, "code=" + newestCode().replaceFirst("...", "$0 "));

    JsonNode tokens = ok(redeem("modern", back, ""));

    assertThat(text).matches("\\D*\\d{6}\\D*");
    assertThat(parameter(back, "state")).isEqualTo("s");
    assertThat(tokens.path("correlation_id").asText()).isEqualTo("c");
    assertThat(claims(tokens).properties())
        .containsAll(
            json("""
                {'iss': '%s/modern', 'aud': '%s', 'nonce': 'n', 'acr': '2', 'amr': ['OTP_OK'],
                 'auth_time': %d, 'hashed_login_hint': '%s'}"""
                    .formatted(
                        BASE, clientId("modern"), now.getEpochSecond(), Digests.sha256Hex(HINT)))
                .properties());
  }

  @ParameterizedTest
  @CsvSource({
    "version, invalid_request",
    "version=mc_v1.1, invalid_request",
    "state, invalid_request",
    "nonce=, invalid_request",
    "nonce=n&nonce=n, invalid_request",
    "acr_values, invalid_request",
    "acr_values=aal2, invalid_request",
    "response_type=token, unsupported_response_type",
    "scope=openid, invalid_scope",
    "scope=mc_authn, invalid_scope",
    "scope=openid+mc_authn+mc_atp, invalid_scope",
    "scope=openid+mc_authz, invalid_request",
    "client_name=Other, invalid_request",
    "login_hint=12025550142, invalid_request",
    "login_hint=MSISDN:%2B12025550142, invalid_request",
    "login_hint=ENCR_MSISDN:00, invalid_request",
    "login_hint=PCR:unknown, access_denied",
    "login_hint_token=t, invalid_request",
    "max_age=-1, invalid_request",
    "display=tv, invalid_request",
    "prompt=sometimes, invalid_request",
    "prompt=none, login_required",
    "code_challenge=c, invalid_request",
  })
  void faultyRequestIsRefusedAtTheRedirectUriAndTextsNobody(String change, String error) {
    assertThat(parameter(authorize("modern", change), "error")).isEqualTo(error);
    assertThat(subscriber("").path("inbox")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"redirect_uri", "redirect_uri=https://client.example/back", "client_id=x"})
  void unknownClientOrAddressGetsALabelledPageAndNoRedirect(String change) {
    Reply reply = authorize("modern", change);

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.body()).contains("invalid_request", "no real mobile network");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'phone': 'refuse'", "'phone': 'busy'", "'active': false", "'operator': 'legacy'"})
  void accessIsDenied(String record) {
    subscriber(record);

    assertThat(parameter(authorize("modern"), "error")).isEqualTo("access_denied");
  }

  @Test
  void fifthWrongCodeEndsTheLogIn() {
    Reply page = authorize("modern");
    for (int left = 4; left > 0; left--) {
      assertThat(submit(page, "code=0").body()).contains("not the code", "Tries left: " + left);
    }

    assertThat(parameter(submit(page, "code=0"), "error")).isEqualTo("access_denied");
    assertThat(submit(page, "code=" + newestCode()).status()).isEqualTo(404);
  }

  @Test
  void threeTextsAMinuteAreAllowedAndEachTabFinishes() {
    Reply first = authorize("modern");
    String firstCode = newestCode();
    authorize("modern");
    Reply third = authorize("modern");
    now = now.plusSeconds(59);

    assertThat(parameter(authorize("modern"), "error")).isEqualTo("temporarily_unavailable");
    assertThat(parameter(submit(third, "code=" + newestCode()), "code")).isNotEmpty();
    assertThat(parameter(submit(first, "code=" + firstCode), "code")).isNotEmpty();
    now = now.plusSeconds(1);
    assertThat(location(authorize("modern"))).startsWith(BASE);
  }

  @Test
  void codeDiesWithItsSimOrByCancelling() {
    Reply page = authorize("modern");
    subscriber("'event': 'replace-sim'");

    assertThat(parameter(submit(page, "code=" + newestCode()), "error")).isEqualTo("access_denied");
    assertThat(parameter(submit(authorize("modern"), "cancel=true"), "error"))
        .isEqualTo("access_denied");
  }

  @Test
  void pinReachesLevelThree() {
    String pin = subscriber("'phone': 'pin'").path("pin").asText();
    Reply page = authorize("modern", "acr_values=3");

    assertThat(submit(page, "pin=0").body()).contains("not the PIN");
    JsonNode claims = claims(ok(redeem("modern", submit(page, "pin=" + pin), "")));
    assertThat(claims.path("acr").asText() + claims.path("amr")).isEqualTo("3[\"SIM_PIN\"]");
  }

  @Test
  void silentPhoneTimesOut() {
    subscriber("'phone': 'silent'");
    Reply page = authorize("modern");
    now = now.plusSeconds(299);

    assertThat(send("GET", location(submit(page, "")), "").body()).contains("not answered yet");
    now = now.plusSeconds(1);
    assertThat(parameter(submit(page, ""), "error")).isEqualTo("temporarily_unavailable");
  }

  @Test
  void onlyAPlainLogInMayLackAHint() {
    subscriber("'phone': 'approve'");
    Reply page = authorize("modern", "login_hint");

    assertThat(submit(page, "number=12").body()).contains("not a valid");
    assertThat(parameter(submit(page, "number=202-555-0142"), "code")).isNotEmpty();
    assertThat(
            location(
                authorize("modern", "login_hint", "scope=openid+mc_authn+mc_identity_phonenumber")))
        .contains("login_hint+is+missing");
  }

  @Test
  void approvalShowsItsContextAsTextAndSignsIt() {
    String[] approval = {
      "scope=openid+mc_authz", "client_name=Shop", "context=<b>Pay", "binding_message="
    };

    assertThat(send("GET", location(authorize("modern", approval)), "").body())
        .contains("&lt;b&gt;Pay");
    assertThat(claims(logIn("modern", approval)).at("/displayed_data/context").asText())
        .isEqualTo("<b>Pay");
  }

  @Test
  void codeWorksOnceForAMinuteAndForItsClient() {
    subscriber("'phone': 'approve'");
    Reply used = authorize("modern");
    Reply late = authorize("modern");
    ok(redeem("modern", used, ""));
    assertThat(error(redeem("modern", used, ""))).isEqualTo("400 invalid_grant");

    now = now.plusSeconds(60);
    assertThat(error(redeem("modern", late, ""))).isEqualTo("400 invalid_grant");

    Reply stolen = authorize("modern");
    settings = register("Other", "");
    assertThat(error(redeem("modern", stolen, ""))).isEqualTo("400 invalid_grant");
  }

  @Test
  void codeChallengeIsChecked() {
    subscriber("'phone': 'approve'");
    // RFC 7636, appendix B.
    String[] challenge = {
      "code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM", "code_challenge_method=S256"
    };
    String verifier = "&code_verifier=dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";

    assertThat(error(redeem("modern", authorize("modern", challenge), "")))
        .isEqualTo("400 invalid_grant");
    ok(redeem("modern", authorize("modern", challenge), verifier));
  }

  @Test
  void registeringAgainKeepsTheSecretsAndRenewingReplacesThem() {
    subscriber("'phone': 'approve'");
    assertThat(register("Shop", "")).isEqualTo(settings);

    JsonNode renewed = ok(admin("POST", "applications/Shop/new-secrets", ""));

    assertThat(error(redeem("modern", authorize("modern"), ""))).isEqualTo("400 invalid_client");
    settings = renewed;
    ok(redeem("modern", authorize("modern"), ""));
  }

  @Test
  void pcrOutlastsASimButNotTheSubscriberAndIsOneApplicationsAlone() {
    String pcr = claims(logIn("modern")).path("sub").asText();
    String hint = "login_hint=PCR:" + pcr;
    subscriber("'event': 'replace-sim'");
    assertThat(claims(logIn("modern", hint)).path("sub").asText()).isEqualTo(pcr);

    settings = register("Other", "");
    assertThat(parameter(authorize("modern", hint), "error")).isEqualTo("access_denied");

    settings = register("Shop", "");
    subscriber("'event': 'recycle'");
    assertThat(parameter(authorize("modern", hint), "error")).isEqualTo("access_denied");
    assertThat(claims(logIn("modern")).path("sub").asText()).isNotEqualTo(pcr);
  }

  @Test
  void oldOperatorNeedsNoVersionAndAnswersInItsOwnWay() {
    subscriber("'operator': 'legacy'");

    JsonNode tokens = logIn("legacy", "scope=openid");

    assertThat(tokens.path("expires_in").isTextual()).isTrue();
    assertThat(claims(tokens).has("hashed_login_hint")).isFalse();
    assertThat(send("GET", "legacy/jwks", "").body())
        .isNotEqualTo(send("GET", "modern/jwks", "").body());
  }
}
