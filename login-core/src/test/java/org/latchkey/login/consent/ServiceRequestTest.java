package org.latchkey.login.consent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceRequestTest {
  @ParameterizedTest
  @CsvSource({
    "https://shop.example:8443/cb?x=bank.example, shop.example",
    "https://bank.example@shop.example/cb, shop.example",
    "org.example.app://bank.example/cb, org.example.app:",
    "/relative, ''",
    ", ''"
  })
  void hostIsWhereTheBrowserReallyGoes(String redirectUri, String host) {
    assertThat(ServiceRequest.hostOf(redirectUri)).isEqualTo(host);
  }
}
