package org.latchkey.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.network.Secrets;

class FaultsTest extends Stage {
  private void order(String members) {
    ok(admin("POST", "faults", "{" + members + "}"));
  }

  private JWKSet keys() throws ParseException {
    return JWKSet.parse(send("GET", "modern/jwks", "").body());
  }

  private boolean verifies(JsonNode tokens) throws ParseException, JOSEException {
    return JWTParser.parse(tokens.path("id_token").asText()) instanceof SignedJWT token
        && keys().getKeyByKeyId(token.getHeader().getKeyID()) instanceof RSAKey key
        && token.verify(new RSASSAVerifier(key));
  }

  @ParameterizedTest
  @CsvSource({
    "lower_acr, acr, true",
    "other_sub, sub, true",
    "wrong_nonce, nonce, true",
    "wrong_iss, iss, true",
    "wrong_aud, aud azp, true",
    "expired, exp, true",
    "bad_signature, '', false",
    "unsigned, '', false"
  })
  void idTokenIsSpoiltInOneRespectAndOnce(String fault, String changed, boolean signed)
      throws Exception {
    order("'fault': '" + fault + "'");

    JsonNode spoilt = logIn("modern");
    JsonNode right = logIn("modern");

    assertThat(verifies(spoilt)).isEqualTo(signed);
    assertThat(verifies(right)).isTrue();
    assertThat(
            claims(right)
                .propertyStream()
                .filter(claim -> !claim.getValue().equals(claims(spoilt).get(claim.getKey())))
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals("at_hash"))
                .sorted()
                .collect(Collectors.joining(" ")))
        .isEqualTo(changed);
  }

  @Test
  void atHashCanBeWrong() {
    order("'fault': 'wrong_at_hash'");

    assertThat(Stream.of(logIn("modern"), logIn("modern")))
        .map(
            tokens -> {
              byte[] hash = Secrets.sha256(tokens.path("access_token").asText());
              return Base64URL.encode(Arrays.copyOf(hash, 16))
                  .toString()
                  .equals(claims(tokens).path("at_hash").asText());
            })
        .containsExactly(false, true);
  }

  @Test
  void faultsComeInOrderAtTheirPlaceUntilCleared() {
    order("'fault': 'server_error', 'at': 'jwks', 'times': 2");
    order("'fault': 'delay', 'at': 'jwks', 'seconds': 7");
    order("'fault': 'malformed', 'at': 'jwks', 'times': 9");
    Supplier<Reply> keys = () -> send("GET", "modern/jwks", "");

    ok(send("GET", "legacy/metadata", ""));
    assertThat(List.of(keys.get().status(), keys.get().status())).containsOnly(500);
    assertThat(keys.get().delay()).hasSeconds(7);
    assertThat(keys.get().body()).startsWith("<html>");
    ok(admin("DELETE", "faults", ""));
    ok(keys.get());
  }

  @Test
  void authorizeFailsAtTheRedirectUriAndAFailedExchangeLeavesTheCode() {
    subscriber("'phone': 'approve'");
    order("'fault': 'too_many_requests', 'at': 'authorize'");
    order("'fault': 'unavailable', 'at': 'token'");

    assertThat(parameter(authorize("modern"), "error")).isEqualTo("temporarily_unavailable");
    Reply back = authorize("modern");
    assertThat(redeem("modern", back, "").status()).isEqualTo(503);
    ok(redeem("modern", back, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                    | fault is missing
          {'fault': 'flood'}                    | fault is unknown
          {'fault': 'empty'}                    | at is missing
          {'fault': 'empty', 'at': 'authorize'} | no body
          {'fault': 'expired', 'at': 'token'}   | takes no at
          {'fault': 'delay', 'at': 'token'}     | needs seconds
          {'fault': 'expired', 'times': 0}      | at least 1
          """)
  void senselessOrderIsRefusedWithItsCause(String order, String cause) {
    assertThat(admin("POST", "faults", order).body()).contains("invalid_request", cause);
  }

  @Test
  void rotationKeepsOneEarlierKeyAndPublishesNoSecret() throws Exception {
    JsonNode before = logIn("modern");

    ok(admin("POST", "operators/modern/new-key", ""));
    assertThat(verifies(before)).isTrue();
    ok(admin("POST", "operators/modern/new-key", ""));

    assertThat(verifies(before)).isFalse();
    assertThat(verifies(logIn("modern"))).isTrue();
    assertThat(keys().getKeys()).hasSize(2).noneMatch(JWK::isPrivate);
  }
}
