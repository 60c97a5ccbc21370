package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.uaf.Fixtures.FACET;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedFacetsTest {
  @ParameterizedTest
  @CsvSource({
    "https://id.example, true", "HTTPS://ID.example:443/, true",
        "ios:bundle-id:org.example.App, true",
    "http://id.example, false", "https://id.example:8443, false", "https://id.example/path, false",
    "https://id.example.evil.example, false", "ios:bundle-id:org.example.app, false"
  })
  void serverTrustsItsOriginHoweverSpelledAndNothingElse(String facet, boolean trusted) {
    assertThat(TrustedFacets.of(List.of(FACET, "ios:bundle-id:org.example.App")).trusts(facet))
        .isEqualTo(trusted);
  }

  @ParameterizedTest
  @CsvSource({
    "https://id.example, true", "https://www.id.example:8443, true",
        "android:apk-key-hash:a+b/c, true",
    "http://id.example, false", "https://id.example/path, false", "https://evilid.example, false",
    "https://evil.example#.id.example, false", "https://*.id.example, false"
  })
  void clientKeepsOnlyAppsAndHttpsOriginsOfTheDomain(String facet, boolean kept) throws Exception {
    String served = TrustedFacets.of(List.of(facet)).toJson();
    for (Version version : Version.values()) {
      assertThat(TrustedFacets.parse(served, version, "id.example").trusts(facet)).isEqualTo(kept);
    }
  }

  @Test
  void listWithoutTheMessagesVersionIsRefused() {
    String served = TrustedFacets.of(List.of(FACET)).toJson().replace("\"minor\":2", "\"minor\":3");
    assertThatThrownBy(() -> TrustedFacets.parse(served, Version.V1_2, "id.example"))
        .hasMessageContaining("no entry for version 1.2");
  }
}
