package org.latchkey.login.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboundTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://a.example/x",
        "http://localhost:8080",
        "http://127.0.0.1/",
        "http://[::1]:1"
      })
  void secretsGoByHttpsOrStayOnThisMachine(String url) {
    assertThat(Outbound.isSafe(url)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "http://a.example",
        "http://localhost.a.example",
        "http://localhost@a.example",
        "https:a",
        "file:///x",
        "https://a b"
      })
  void otherAddressesAreRefused(String url) {
    assertThat(Outbound.isSafe(url)).isFalse();
  }
}
