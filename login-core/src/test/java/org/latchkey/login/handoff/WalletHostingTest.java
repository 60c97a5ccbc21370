package org.latchkey.login.handoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WalletHostingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"http://wallet.example/", "https://w.example/#a", "wallet", "javascript:1", "a b"})
  void unsafeWalletUrlIsRefused(String url) {
    assertThatThrownBy(() -> WalletHosting.parse(url, null))
        .hasMessageContaining("must be an https URL");
  }

  @Test
  void frameAncestorsAreOrigins() {
    var hosting = WalletHosting.parse(null, "https://Tour.example:443/, http://localhost:8081");

    assertThat(hosting.frameAncestors())
        .containsExactly("https://tour.example", "http://localhost:8081");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*",
        "https:",
        "'self'",
        "https://*.example",
        "http://tour.example",
        "https://tour.example/page",
        "https://user@tour.example",
        "https://tour.example,",
        "http://[::1]:8081",
        "https://tour.example; script-src *"
      })
  void anyOtherFrameAncestorIsRefused(String origins) {
    assertThatThrownBy(() -> WalletHosting.parse(null, origins))
        .hasMessageContaining("wallet-frame-ancestors must be https origins");
  }

  @Property(tries = 200, seed = "1")
  void noFrameAncestorAddsToThePolicy(
      @ForAll @StringLength(max = 4) @Chars({'a', '1', '.', ':', '/', ';', ' ', '*', '\n', '\''})
          String rest) {
    try {
      assertThat(WalletHosting.parse(null, "https://a" + rest).frameAncestors())
          .singleElement()
          .matches(origin -> origin.matches("https://[a1.]+(:1+)?"));
    } catch (IllegalArgumentException refused) {
      assertThat(refused).hasMessageContaining("wallet-frame-ancestors");
    }
  }

  @ParameterizedTest
  @CsvSource({
    ", false",
    "https://id.example:443/latchkey/wallet/, false",
    "https://wallet.example/latchkey/wallet/, false",
    "https://id.example:8443/, true",
    "https://static.example/, true"
  })
  void walletIsElsewhereUnlessThisServerHasItsOrigin(String url, boolean isElsewhere) {
    var names =
        new URI[] {URI.create("https://id.example/"), URI.create("https://wallet.example/")};

    assertThat(WalletHosting.parse(url, null).elsewhereThan(names).isPresent())
        .isEqualTo(isElsewhere);
  }
}
