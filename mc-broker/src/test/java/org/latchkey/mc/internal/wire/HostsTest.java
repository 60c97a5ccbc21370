package org.latchkey.mc.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.mc.MockOperator.troubleOf;

import java.net.URI;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.mc.Trouble;

class HostsTest {
  private final Hosts hosts =
      new Hosts(List.of("Gateway.example", "*.mno.example", "other.example:8443", "localhost:81"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://gateway.example/a",
        "https://GATEWAY.example:443",
        "https://eu.id.mno.example/a?b",
        "https://other.example:8443/",
        "http://localhost:81/a"
      })
  void listedHostIsAllowed(String address) throws OperatorFault {
    assertThat(hosts.allow(address)).hasToString(address);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://gateway.example.test/",
        "https://gateway.example:8443/",
        "https://other.example/",
        "https://mno.example/",
        "https://notmno.example/",
        "https://a.mno.example:444/",
        "http://localhost:82/"
      })
  void anyOtherIsNot(String address) {
    assertThat(troubleOf(() -> hosts.allow(address))).isEqualTo(Trouble.UNSUPPORTED_OPERATOR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://gateway.example/",
        "ftp://gateway.example/",
        "//gateway.example/",
        "https://gateway.example@else.example/",
        "https://else.example\\.mno.example/",
        "https://else.example#.mno.example",
        "openid profile"
      })
  void addressMustBePlainHttps(String address) {
    assertThat(troubleOf(() -> hosts.allow(address))).isEqualTo(Trouble.BAD_REPLY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "*.com", "*example.com", "https://example.com", "example.com/a", ""})
  void patternMustNameAHost(String pattern) {
    assertThatThrownBy(() -> new Hosts(List.of(pattern))).hasMessageStartingWith("Write a host");
  }

  @Property(seed = "1", tries = 500)
  void nothingInFrontOfAnAllowedNameLeadsElsewhere(
      @ForAll @Chars({'a', '.', '@', '/', ':', '#', '?', '\\', '%', '1'}) @StringLength(max = 6)
          String front) {
    String address = "https://" + front + ".mno.example/";
    if (troubleOf(() -> hosts.allow(address)) == null) {
      assertThat(URI.create(address).getHost()).endsWith(".mno.example");
    }
  }
}
