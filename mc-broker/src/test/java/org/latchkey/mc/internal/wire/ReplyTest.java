package org.latchkey.mc.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.mc.MockOperator.fixture;
import static org.latchkey.mc.MockOperator.troubleOf;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.mc.Trouble;

class ReplyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | ''                                    | BAD_REPLY
          200 | <html>                                | BAD_REPLY
          200 | []                                    | BAD_REPLY
          200 | {"a": 1, "a": 2}                      | BAD_REPLY
          200 | {} {}                                 | BAD_REPLY
          302 | {}                                    | BAD_REPLY
          400 | {"error": "invalid_client"}           | MISCONFIGURED
          401 | {"code": "UNAUTHENTICATED"}           | MISCONFIGURED
          404 | {"code": "IDENTIFIER_NOT_FOUND"}      | UNSUPPORTED_OPERATOR
          429 | {"code": "QUOTA_EXCEEDED"}            | RATE_LIMITED
          503 | ''                                    | UNAVAILABLE
          504 | ''                                    | TIMED_OUT
          """)
  void failureIsNamed(int status, String body, Trouble expected) {
    assertThat(troubleOf(new Reply(status, body)::json)).isEqualTo(expected);
  }

  @Test
  void deepNestingIsRefused() {
    String deep = "{\"a\":" + "[".repeat(5000) + "]".repeat(5000) + "}";

    assertThat(troubleOf(new Reply(200, deep)::json)).isEqualTo(Trouble.BAD_REPLY);
  }

  @Test
  void byteOrderMarkIsSkipped() throws OperatorFault {
    assertThat(new Reply(200, "\uFEFF{\"a\": 1}\r\n").json().has("a")).isTrue();
  }

  @Test
  void operatorsWordsStayOutOfTheMessage() {
    var reply = new Reply(400, "{\"error\": \"no 12025550142\", \"message\": \"12025550142\"}");

    assertThatThrownBy(reply::json).hasMessage("the operator said 400 unreadable");
  }

  @Test
  void tokenThatWouldBreakAHeaderIsRefused() {
    var reply = new Reply(200, "{\"access_token\": \"a\\r\\nb\", \"token_type\": \"Bearer\"}");

    assertThat(troubleOf(reply::accessToken)).isEqualTo(Trouble.BAD_REPLY);
  }

  @Test
  void gsmaTokenRepliesAreRead() throws Exception {
    assertThat(new Reply(200, fixture("token/token-response.json")).accessToken())
        .isEqualTo("ACCESS_TOKEN_PLACEHOLDER");
    assertThat(new Reply(400, fixture("token/invalid-grant.json")).error())
        .contains("invalid_grant");
  }

  @Property(seed = "1", tries = 500)
  void anyJumbleIsRefused(
      @ForAll @Chars({'{', '}', '[', ']', '"', ':', ',', 'a', '1', '\\', '\0'}) String body) {
    assertThat(troubleOf(new Reply(200, body)::accessToken)).isEqualTo(Trouble.BAD_REPLY);
  }
}
