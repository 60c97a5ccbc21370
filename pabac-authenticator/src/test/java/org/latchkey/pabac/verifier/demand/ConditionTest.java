package org.latchkey.pabac.verifier.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.protocol.ProtocolMapperConfigException;

class ConditionTest {
  private static Condition read(String claim, String condition, String value)
      throws ProtocolMapperConfigException {
    return Condition.from(
        Map.of(
            "claim.name",
            claim,
            "issuer",
            "idc",
            "credentialType",
            "identity",
            "attribute",
            "nationality",
            "condition",
            condition,
            "value",
            value));
  }

  @Test
  void listIsReadAsPeopleTypeIt() throws Exception {
    assertThat(read("eu", "One Of", " CY ,GR,, CY, ").values()).containsExactly("CY", "GR");
    assertThat(read("firm", "equals", "Smith, Jones").values()).containsExactly("Smith, Jones");
  }

  @Test
  void editedConditionIsAnotherOne() throws Exception {
    assertThat(read("adult", "age at least", "18").fingerprint())
        .isEqualTo(read("adult", "age at least", " 18").fingerprint())
        .isNotEqualTo(read("adult", "age at least", "21").fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    "sub, disclose, '', plain name",
    "a.b, disclose, '', plain name",
    "'', disclose, '', Claim is missing",
    "x, disclose, CY, Leave the value empty",
    "x, one of, ',', needs a value",
    "x, more than, 1, none of those",
    "x, age at least, 18.5, number of years",
    "x, at most, 1990-02-30, a date like",
    "x, at least, -1, whole number"
  })
  void faultIsNamed(String claim, String condition, String value, String cause) {
    assertThatThrownBy(() -> read(claim, condition, value)).hasMessageContaining(cause);
  }

  @Property(seed = "1", tries = 500)
  void anyValueIsReadOrRefused(@ForAll Check check, @ForAll String value) {
    try {
      assertThat(read("x", check.label(), value).check()).isEqualTo(check);
    } catch (ProtocolMapperConfigException e) {
      assertThat(e).hasMessageEndingWith(".");
    }
  }
}
