package org.latchkey.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.sandbox.http.Reply;

class DiscoveryTest extends Stage {
  private static final String REDIRECT = "Redirect_URL=" + URLEncoder.encode(CALLBACK, UTF_8);

  private Reply discover(String more, String... headers) {
    String[] proper = {"authorization", basic("discovery"), "accept", "application/json"};
    String[] all = Stream.concat(Stream.of(proper), Stream.of(headers)).toArray(String[]::new);
    return send("POST", "v2/discovery", REDIRECT + "&" + more, all);
  }

  @Test
  void anyValidNumberIsTheModernOperatorsUntilAnAbsoluteTime() {
    JsonNode answer = ok(discover("MSISDN=4915112345678&correlation_id=c"));

    assertThat(answer.at("/response/client_id").asText()).isEqualTo(clientId("modern"));
    assertThat(answer.path("ttl").asLong()).isEqualTo(now.plusSeconds(3600).toEpochMilli());
    assertThat(answer.path("correlation_id").asText()).isEqualTo("c");
    assertThat(answer.findValuesAsText("href")).contains(BASE + "/modern/authorize", "Shop");
  }

  @Test
  void subscriberIdIsAHintAtItsOwnOperatorAlone() {
    String hint =
        "login_hint=ENCR_MSISDN:"
            + ok(discover("MSISDN=12025550142")).path("subscriber_id").asText();

    assertThat(claims(logIn("modern", hint)).path("sub"))
        .isEqualTo(claims(logIn("modern")).path("sub"));
    assertThat(parameter(authorize("camara", hint), "error")).isEqualTo("invalid_request");
  }

  @Test
  void portedNumberIsFoundAtItsNewOperatorWhoseMetadataLiesElsewhere() {
    subscriber("'event': 'port', 'operator': 'legacy'");

    assertThat(ok(discover("MSISDN=12025550142")).findValuesAsText("href"))
        .contains(BASE + "/legacy/metadata");
    assertThat(ok(send("GET", "legacy/metadata", "")).has("mc_version")).isFalse();
    assertThat(send("GET", "legacy/.well-known/openid-configuration", "").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({
    "MSISDN=12025550142, 404 Not_Found_Entity",
    "MSISDN=99999999, 404 Not_Found_Entity",
    "MSISDN=%2B12025550143, 400 invalid_request",
    "Identified-MCC=001&Identified-MNC=1, 400 invalid_request",
    "Identified-MCC=001&Identified-MNC=001, 404 Not_Found_Entity",
    "Selected-MCC=001, 400 invalid_request",
    "Using-Mobile-Data=yes, 400 invalid_request",
    "Redirect_URL=again, 400 invalid_request",
  })
  void refuses(String parameters, String error) {
    subscriber("'operator': 'none'");

    Reply reply = discover(parameters);

    assertThat(error(reply)).isEqualTo(error);
    assertThat(body(reply).has("description")).isTrue();
  }

  @Test
  void demandsItsOwnCredentialsARegisteredUrlAndNumbersByPost() {
    Function<String, Reply> get =
        query ->
            send(
                "GET",
                "v2/discovery?" + query,
                "",
                "authorization",
                basic("discovery"),
                "accept",
                "application/json");

    assertThat(discover("", "authorization", basic("modern")).status()).isEqualTo(401);
    assertThat(discover("", "accept", "text/html").status()).isEqualTo(406);
    assertThat(get.apply(REDIRECT + "&Selected-MCC=001&Selected-MNC=03").status()).isEqualTo(200);
    assertThat(get.apply(REDIRECT + "&MSISDN=12025550142").status()).isEqualTo(400);
    assertThat(get.apply(REDIRECT + "x").status()).isEqualTo(400);
  }

  @Test
  void selectionReturnsOnceWithTheOperatorAndTheEncryptedNumber() {
    assertThat(location(discover(""))).contains("operator-selection");
    String page = body(discover("", "x-redirect", "APP")).at("/links/0/href").asText();

    assertThat(send("POST", page, "operator=modern&number=12").body()).contains("not a valid");
    Reply back = send("POST", page, "operator=modern&number=(202) 555-0142");

    assertThat(location(back)).startsWith(CALLBACK + "&mcc_mnc=001_01&subscriber_id=");
    assertThat(
            logIn("modern", "login_hint=ENCR_MSISDN:" + parameter(back, "subscriber_id"))
                .has("id_token"))
        .isTrue();
    assertThat(send("GET", page, "").status()).isEqualTo(404);
  }
}
