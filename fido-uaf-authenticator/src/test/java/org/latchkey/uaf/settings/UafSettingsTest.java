package org.latchkey.uaf.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.uaf.Metadata;

class UafSettingsTest {
  @Test
  void withoutSettingsOurWalletIsAcceptedAndReplacesThePassword() throws InvalidSetting {
    UafSettings settings = UafSettings.parse(Map.of());

    assertThat(settings.models().contains(Metadata.WALLET_AAID)).isTrue();
    assertThat(settings.deletePassword()).isTrue();
    assertThat(settings.enrolPasswordUsers()).isFalse();
    assertThat(settings.requireHardware()).isFalse();
  }

  @Property(seed = "1", tries = 100)
  void listIsReadWithAnySeparators(
      @ForAll @NotEmpty @Chars({',', ';', ' ', '\n', '\r', '\u00a0'}) String gap)
      throws InvalidSetting {
    List<String> facets =
        List.of(
            "https://app.example:8443", "http://localhost:8082", "android:apk-key-hash:2jm+j/7l");

    assertThat(UafSettings.parse(Map.of("trustedFacets", gap + String.join(gap, facets))).facets())
        .isEqualTo(facets);
  }

  @Property(seed = "2", tries = 200)
  void anyOtherTextIsRefusedUnderItsOwnKey(@ForAll String text) {
    for (String key : List.of("acceptedAaids", "trustedFacets", "deletePassword")) {
      assertThat(refusalOf(key, "?" + text).key()).isEqualTo(key);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "acceptedAaids, 4C4B0001, is no AAID",
    "acceptedAaids, 1234#5678, no metadata statement",
    "trustedFacets, http://app.example, is no facet",
    "trustedFacets, http://localhost.example, is no facet",
    "trustedFacets, https://*.example, is no facet",
    "requireHardware, yes, true or false",
    "metadataStatements, {, cannot be read"
  })
  void refusalNamesItsCause(String key, String value, String cause) {
    assertThat(refusalOf(key, value)).hasMessageContaining(cause);
  }

  private static InvalidSetting refusalOf(String key, String value) {
    return catchThrowableOfType(InvalidSetting.class, () -> UafSettings.parse(Map.of(key, value)));
  }
}
