package org.latchkey.login.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
  @ParameterizedTest
  @ValueSource(strings = {"idc", "a&request=x", "caf%C3%A9", "a+b"})
  void realmUrlComesOutOfTheFragmentAsItWentIn(String name) {
    String realm = "https://id.example:8443/realms/" + name;

    String[] members =
        URI.create(Links.format("https://w.example/", realm, "H")).getRawFragment().split("&");

    assertThat(URLDecoder.decode(members[0], StandardCharsets.UTF_8)).isEqualTo("realm=" + realm);
    assertThat(members).hasSize(2).endsWith("request=H");
  }
}
