package org.latchkey.mc.internal.profile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.mc.MockOperator.fixture;
import static org.latchkey.mc.MockOperator.troubleOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.security.PublicKey;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.jose.jws.JWSInput;
import org.keycloak.jose.jws.crypto.RSAProvider;
import org.latchkey.mc.MockOperator;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;

class KeysTest {
  private final MockOperator operator = new MockOperator();
  private final Keys keys = new Keys(URI.create("https://mno.example/jwks"), operator, operator);

  @Test
  void keysAreFetchedAgainForANewIdOnly() throws OperatorFault {
    operator.replies(200, keySet("old")).replies(200, keySet("old", "new"));

    assertThat(keys.find("old")).isPresent();
    assertThat(keys.find("old")).isPresent();
    assertThat(operator.calls).hasSize(1);
    assertThat(keys.find("new").orElseThrow().getKid()).isEqualTo("new");
  }

  @Test
  void withdrawnKeyStopsCounting() throws OperatorFault {
    operator.replies(200, keySet("old")).replies(200, keySet("new"));
    keys.find("old");

    operator.passes(Keys.LIFESPAN);

    assertThat(keys.find("old")).isEmpty();
  }

  @Test
  void tokenWithoutAnIdNeedsASingleKey() throws OperatorFault {
    assertThat(Keys.pick(keySet("one"), null)).isPresent();
    assertThat(Keys.pick(keySet("one", "two"), null)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{'keys': 1}", "{'keys': [null]}"})
  void whatIsNoKeySetIsRefused(String reply) {
    operator.replies(200, reply);

    assertThat(troubleOf(() -> keys.find("any"))).isEqualTo(Trouble.BAD_REPLY);
  }

  @Test
  void gsmaKeyVerifiesItsTokenButIsTooShort() throws Exception {
    String keySet = fixture("token/jwks.json");
    JsonNode tokens = new Reply(200, fixture("token/token-response.json")).json();
    JWSInput token = new JWSInput(tokens.get("id_token").asText());
    operator.replies(200, keySet);

    KeyWrapper key = Keys.pick(keySet, token.getHeader().getKeyId()).orElseThrow();

    assertThat(RSAProvider.verify(token, (PublicKey) key.getPublicKey())).isTrue();
    assertThatThrownBy(() -> keys.find("PHPOP-00")).hasMessageContaining("fewer than 2048 bits");
  }

  /** Any odd number of the right length will do, since nothing is verified with it. */
  private static String keySet(String... ids) {
    String modulus = "_".repeat(344);
    return Stream.of(ids)
        .map(id -> "{'kty': 'RSA', 'e': 'AQAB', 'kid': '%s', 'n': '%s'}".formatted(id, modulus))
        .collect(joining(",", "{'keys': [", "]}"))
        .replace('\'', '"');
  }
}
