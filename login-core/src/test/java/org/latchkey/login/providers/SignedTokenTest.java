package org.latchkey.login.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignedTokenTest {
  private static final String CLAIMS = "{\"iss\":\"https://a.example\"}";

  @ParameterizedTest
  @ValueSource(strings = {"RS256", "PS384", "ES512", "EdDSA"})
  void publicKeyAlgorithmsAreRead(String algorithm) throws Setback {
    assertThat(SignedToken.parse(token(algorithm, CLAIMS)).header().getRawAlgorithm())
        .isEqualTo(algorithm);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "HS256"})
  void tokenThatAnybodyWithOurSecretCouldMakeIsRefused(String algorithm) {
    assertThatThrownBy(() -> SignedToken.parse(token(algorithm, CLAIMS)))
        .hasMessageContaining("not signed with a public key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "null", "{\"sub\":\"a\",\"sub\":\"b\"}", "{} {}"})
  void claimsMustBeOneObjectWithNoRepeats(String claims) {
    assertThatThrownBy(() -> SignedToken.parse(token("RS256", claims))).isInstanceOf(Setback.class);
  }

  @Property(seed = "1", tries = 500)
  void damagedTokenIsReadOrRefused(@ForAll @IntRange(max = 60) int at, @ForAll char damage) {
    StringBuilder token = new StringBuilder(token("RS256", CLAIMS));
    token.setCharAt(at % token.length(), damage);
    try {
      assertThat(SignedToken.parse(token.toString()).header().getRawAlgorithm()).isEqualTo("RS256");
    } catch (Setback refused) {
      assertThat(refused.eventError()).isEqualTo("provider_bad_answer");
    }
  }

  private static String token(String algorithm, String claims) {
    return Stream.of("{\"alg\":\"" + algorithm + "\"}", claims, "signature")
        .map(part -> Base64.getUrlEncoder().withoutPadding().encodeToString(part.getBytes(UTF_8)))
        .collect(Collectors.joining("."));
  }
}
