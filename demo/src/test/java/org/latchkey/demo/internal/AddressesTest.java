package org.latchkey.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  private static final Ports PORTS = new Ports(8080);

  @Test
  void demoIsLocalUnlessToldOtherwise() {
    Addresses addresses = DemoCommand.parse().addresses();

    assertThat(addresses.arePublic()).isFalse();
    assertThat(addresses.tour()).hasToString("http://localhost:8081/");
    assertThat(addresses.shop()).hasToString("http://localhost:8081/shop/");
  }

  @Test
  void publicAddressesAreOriginsAsBrowsersWriteThem() {
    Addresses addresses =
        DemoCommand.parse(
                "--keycloak-url=HTTPS://ID.example:443/", "--shop-url=https://a.example:8443")
            .addresses();

    assertThat(addresses.arePublic()).isTrue();
    assertThat(addresses.realm("idc")).hasToString("https://id.example/realms/idc");
    assertThat(addresses.site()).hasToString("https://a.example:8443");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "id.example",
        "http://id.example",
        "https://id.example/auth",
        "https://id.example?a",
        "https://id.example#a",
        "https://me@id.example",
        "https://id.example:0",
        "https://id.example:65536",
        "https://*.example",
        "https://id.example; script-src *",
        "https://shop.example:443"
      })
  void anythingButAnotherHttpsOriginIsAWrongCall(String url) {
    assertThatThrownBy(() -> Addresses.of(PORTS, url, "https://shop.example"))
        .hasMessageContaining("--keycloak-url")
        .hasFieldOrPropertyWithValue("exitCode", 2);
  }

  @Test
  void oneAddressAloneIsAWrongCall() {
    assertThatThrownBy(() -> Addresses.of(PORTS, "https://id.example", null))
        .hasMessageContaining("give both");
  }

  @Property(seed = "1", tries = 500)
  void whatIsAcceptedIsSafeInAPolicy(
      @ForAll @StringLength(max = 6) @Chars({'a', '1', '.', ':', '/', ';', ',', '@', ' ', '%'})
          String rest) {
    try {
      assertThat(Addresses.of(PORTS, "https://id.example", "https://" + rest).site().toString())
          .matches("https://[a1.]+(:1+)?");
    } catch (DemoFailure refused) {
      assertThat(refused).hasMessageStartingWith("--shop-url takes");
    }
  }

  @Test
  void framingIsGrantedToThePresentAddressAloneAndKeepsTheRestOfThePolicy() {
    String before =
        "frame-src 'self'; frame-ancestors 'self' http://localhost:1; object-src 'none';";

    assertThat(Framing.allow(URI.create("https://a.example"), before))
        .isEqualTo("frame-src 'self'; object-src 'none'; frame-ancestors 'self' https://a.example");
  }
}
