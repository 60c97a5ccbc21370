package org.latchkey.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class PortsTest {
  @Test
  void busyPortIsNamed() throws Exception {
    try (var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int busy = other.getLocalPort();

      assertThatThrownBy(new Ports(busy)::requireFree)
          .hasMessageStartingWith("Port " + busy + " cannot be used")
          .hasFieldOrPropertyWithValue("exitCode", 1);
      assertThatThrownBy(new Ports(busy - 1)::requireFree)
          .hasMessageContaining("needs %d and %d", busy - 1, busy);
    }
  }

  @Test
  void urlsAreOriginsAsBrowsersWriteThem() {
    assertThat(new Ports(80).keycloakUrl()).hasToString("http://localhost");
    assertThat(new Ports(80).siteUrl()).hasToString("http://localhost:81");
  }
}
