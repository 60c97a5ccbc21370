package org.latchkey.pabac.verifier.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.component.ComponentModel;
import org.keycloak.component.ComponentValidationException;

class TrustedIssuerTest {
  private static TrustedIssuer read(String url, String refresh) {
    ComponentModel component = new ComponentModel();
    component.put("url", url);
    component.put("refreshSeconds", refresh);
    return TrustedIssuer.from(component);
  }

  @Test
  void urlLosesItsSpacesAndFinalSlash() {
    TrustedIssuer issuer = read(" https://id.example/realms/idc/ ", "");

    assertThat(issuer.url()).isEqualTo("https://id.example/realms/idc");
    assertThat(issuer.refresh()).hasSeconds(30);
  }

  @ParameterizedTest
  @CsvSource({
    "http://id.example/realms/idc, 30, https URL",
    "http://localhost.example/realms/idc, 30, https URL",
    "https://a@id.example/realms/idc, 30, https URL",
    "https://id.example/realms/idc?x, 30, https URL",
    "https://id example, 30, not a URL",
    "https://id.example, 301, 5 to 300",
    "https://id.example, soon, 5 to 300"
  })
  void faultIsNamed(String url, String refresh, String cause) {
    assertThatThrownBy(() -> read(url, refresh)).hasMessageContaining(cause);
  }

  @Property(seed = "1", tries = 300)
  void noTextMakesAnotherSchemePass(@ForAll String text) {
    assertThatThrownBy(() -> read("file://" + text, ""))
        .isInstanceOf(ComponentValidationException.class);
  }
}
