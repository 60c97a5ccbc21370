package org.latchkey.mc.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.mc.MockOperator.CLIENT;
import static org.latchkey.mc.MockOperator.NUMBER;
import static org.latchkey.mc.MockOperator.fixture;
import static org.latchkey.mc.MockOperator.json;
import static org.latchkey.mc.MockOperator.troubleOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.jose.jws.JWSInput;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;

class SimRequestTest {
  private static final URI URL = URI.create("https://mno.example/");
  private static final Set<String> BOTH_HINTS = Set.of("MSISDN", "ENCR_MSISDN");

  // The example of OpenID Connect Core, appendix A.3.
  private static final String ACCESS_TOKEN = "jHkWEdUXMU1BwAsC4vtUsZwnNvTIxEl0z9K3vx5KF0Y";
  private static final String AT_HASH = "77QmUPtjPfzWtF2AnpK9RQ";

  private final MockOperator operator = new MockOperator();

  @ParameterizedTest
  @CsvSource({
    "V2_3, openid mc_authn, mc_di_r2_v2.3, no_seam",
    "V2_0, openid mc_authn mc_identity_phonenumber, mc_v2.0, no_seam",
    "V1_2, openid mc_authn mc_identity_phonenumber, mc_v1.2,",
    "V1_1, openid mc_identity_phonenumber,,"
  })
  void requestFollowsTheVersion(Version version, String scope, String id, String prompt)
      throws OperatorFault {
    Map<String, String> parameters = request(version, 3).parameters();

    assertThat(parameters)
        .containsEntry("scope", scope)
        .containsEntry("acr_values", "3")
        .containsEntry("login_hint", "MSISDN:12025550142");
    assertThat(parameters.get("version")).isEqualTo(id);
    assertThat(parameters.get("prompt")).isEqualTo(prompt);
  }

  @Test
  void hintIsEncryptedWhereItCanBe() throws OperatorFault {
    Gateway modern = gateway(Version.V2_3, BOTH_HINTS);

    assertThat(Hint.of(modern, NUMBER, "id", "jwt")).isEqualTo(new Hint("login_hint_token", "jwt"));
    assertThat(Hint.of(modern, NUMBER, "id", null).value()).isEqualTo("ENCR_MSISDN:id");
    assertThat(Hint.of(gateway(Version.V1_2, Set.of("MSISDN")), NUMBER, "id", "jwt").value())
        .isEqualTo("MSISDN:12025550142");
    assertThat(troubleOf(() -> Hint.of(gateway(Version.V2_3, Set.of("PCR")), NUMBER, "id", null)))
        .isEqualTo(Trouble.UNSUPPORTED_OPERATOR);
  }

  @Test
  void hintIsHashedAsAPublishedGatewayDoes() {
    assertThat(new Hint("login_hint", "MSISDN:447700900123").hash())
        .isEqualTo("654f10746598fb218145413cfc31ec248547ddec69b815076f09d1d49fce857e");
  }

  @Test
  void soundTokenGivesAProofInStandardWords() throws OperatorFault {
    assertThat(check(Version.V2_3, 2, "{}")).isEqualTo(new SimProof("pcr", false, List.of("sms")));
    assertThat(check(Version.V2_3, 2, "{'acr': '3', 'amr': ['SIM_PIN', 'NEW']}"))
        .isEqualTo(new SimProof("pcr", true, List.of("sc", "pin")));
    assertThat(operator.calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          3 | {}                           | LEVEL_TOO_LOW
          2 | {'acr': '1'}                 | LEVEL_TOO_LOW
          2 | {'acr': null}                | LEVEL_TOO_LOW
          2 | {'acr': '23'}                | LEVEL_TOO_LOW
          2 | {'amr': ['SEAM_OK']}         | LEVEL_TOO_LOW
          2 | {'amr': null}                | BAD_REPLY
          2 | {'at_hash': null}            | BAD_REPLY
          2 | {'at_hash': 'other'}         | BAD_REPLY
          2 | {'sub': ''}                  | BAD_REPLY
          2 | {'hashed_login_hint': null}  | BAD_REPLY
          2 | {'hashed_login_hint': 'abc'} | NUMBER_UNCONFIRMED
          """)
  void spoiltTokenIsRefused(int level, String change, Trouble expected) {
    assertThat(troubleOf(() -> check(Version.V2_3, level, change))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'sub': 'pcr', 'phone_number': '12025550142'}     |
          {'sub': 'pcr', 'phone_number': '+1 202 555 0142'} |
          {'sub': 'pcr', 'phone_number': '12025550143'}     | NUMBER_UNCONFIRMED
          {'sub': 'pcr'}                                    | NUMBER_UNCONFIRMED
          {'sub': 'other', 'phone_number': '12025550142'}   | BAD_REPLY
          """)
  void olderGatewayHasToTellTheNumber(String attributes, Trouble expected) {
    operator.replies(405, "").replies(200, attributes);

    assertThat(troubleOf(() -> check(Version.V1_2, 2, "{'hashed_login_hint': null}")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "[]", "['SEAM_OK', 'SEAM_OK']"})
  void olderGatewayMustSayThatThePhoneWasAsked(String amr) {
    assertThat(troubleOf(() -> check(Version.V2_0, 2, "{'amr': " + amr + "}")))
        .isEqualTo(Trouble.LEVEL_TOO_LOW);
  }

  @Test
  void gsmaTokenHasLevelTwoAndTheHashOfAnotherAccessToken() throws Exception {
    Reply reply = new Reply(200, fixture("token/token-response.json"));
    String idToken = reply.json().get("id_token").asText();
    JsonNode claims = new JWSInput(idToken).readJsonContent(JsonNode.class);

    assertThat(request(Version.V1_2, 2).checkLevel(claims))
        .isEqualTo(new SimProof("411421B0-38D6-6568-A53A-DF99691B7EB6", false, List.of("sc")));
    assertThat(troubleOf(() -> request(Version.V1_2, 3).checkLevel(claims)))
        .isEqualTo(Trouble.LEVEL_TOO_LOW);
    assertThatThrownBy(() -> SimRequest.checkAccessTokenHash(claims, "RS256", reply.accessToken()))
        .hasMessageContaining("at_hash");
  }

  private SimProof check(Version version, int level, String change) throws OperatorFault {
    SimRequest request = request(version, level);
    ObjectNode claims = (ObjectNode) json("{'sub': 'pcr', 'acr': '2', 'amr': ['OTP_OK']}");
    claims.put("at_hash", AT_HASH).put("hashed_login_hint", request.hint().hash());
    return request.check(claims.setAll((ObjectNode) json(change)), "RS256", ACCESS_TOKEN, operator);
  }

  private static SimRequest request(Version version, int level) throws OperatorFault {
    Gateway gateway = gateway(version, BOTH_HINTS);
    return new SimRequest(gateway, NUMBER, Hint.of(gateway, NUMBER, null, null), level);
  }

  private static Gateway gateway(Version version, Set<String> hints) {
    return new Gateway(URL.toString(), CLIENT, version, hints, URL, URL, URL, URL, URL);
  }
}
