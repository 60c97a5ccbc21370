package org.latchkey.login.providers;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.login.http.JsonBody;

class TokenRulesTest {
  private static final long NOW = 1_000_000;
  private static final TokenRules.Asked ASKED = new TokenRules.Asked("once", NOW - 30, 60L);
  private static final String HONEST =
      """
      {"iss": "https://a.example", "aud": "us", "sub": "alice", "nonce": "once",
       "iat": 1000000, "exp": 1000060, "auth_time": 999990}""";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'aud': ['other', 'us'], 'azp': 'us'}",
        "{'iat': 1000060}",
        "{'iat': 999910}",
        "{'auth_time': 999850}"
      })
  void honestTokenPassesWithAMinuteOfSkew(String change) {
    assertThatCode(() -> check(change)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'iss': 'https://a.example/'} | another issuer
          {'iss': null}                 | another issuer
          {'aud': ['other']}            | another client
          {'aud': {'client': 'us'}}     | another client
          {'azp': 'other'}              | issued to another client
          {'nonce': 'twice'}            | another nonce
          {'nonce': null}               | another nonce
          {'sub': ''}                   | names nobody
          {'sub': 7}                    | names nobody
          {'exp': 999940}               | has expired
          {'exp': '1000060'}            | lacks exp
          {'iat': 999909}               | older than the request
          {'iat': 1000061}              | in the future
          {'nbf': 1000061}              | not valid yet
          {'auth_time': 999849}         | older log-in
          {'auth_time': null}           | lacks auth_time
          """)
  void tokenWithOneFaultIsRefusedForIt(String change, String cause) {
    assertThatThrownBy(() -> check(change)).isInstanceOf(Setback.class).hasMessageContaining(cause);
  }

  private static void check(String change) throws Exception {
    ObjectNode claims = (ObjectNode) JsonBody.parse(HONEST).tree();
    claims.setAll((ObjectNode) JsonBody.parse(change.replace('\'', '"')).tree());
    TokenRules.requireAddressed(claims, "https://a.example", "us");
    TokenRules.requireFresh(claims, ASKED, NOW);
  }
}
