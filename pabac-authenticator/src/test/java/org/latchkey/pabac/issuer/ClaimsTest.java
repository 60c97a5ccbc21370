package org.latchkey.pabac.issuer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.pabac.issuer.TypeConfigTest.type;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.idemix.CredentialType;

class ClaimsTest {
  @Test
  void onlyTheTypesAttributesAreTaken() throws Refused {
    var verified = Map.of("birthdate", "1969-07-20", "email", "a@example.org", "revocation", "1");

    assertThat(Claims.of(type().idemix(), verified)).containsOnlyKeys("birthdate");
  }

  @Test
  void everyMissingDateAndNumberIsNamed() throws Refused {
    CredentialType type = type(TypeConfig.ATTRIBUTES, "a, b:date, c:number, d").idemix();

    assertThatThrownBy(() -> Claims.of(type, Map.of("a", "x"))).hasMessageContaining("b and c,");
  }

  @Test
  void emptyCredentialIsNotIssued() throws Refused {
    CredentialType type = type(TypeConfig.ATTRIBUTES, "a, b").idemix();

    assertThatThrownBy(() -> Claims.of(type, Map.of("c", "x"))).hasMessageContaining("a or b,");
  }

  @ParameterizedTest
  @CsvSource({
    "2008-06-15, 2026-06-14T23:59:59Z, false",
    "2008-06-15, 2026-06-15T00:00:00Z, true",
    "2008-02-29, 2026-02-28T12:00:00Z, false",
    "2008-02-29, 2026-03-01T00:00:00Z, true",
    "1912-01-01, 2026-01-01T00:00:00Z, true",
    "2030-01-01, 2026-01-01T00:00:00Z, false"
  })
  void ageIsReachedOnTheBirthday(String born, Instant now, String adult) throws Refused {
    assertThat(Claims.inToken(type().tokens(), Map.of("birthdate", born), now))
        .containsEntry("age_over_18", adult)
        .containsEntry("given_name", Catalogue.ABSENT);
  }
}
