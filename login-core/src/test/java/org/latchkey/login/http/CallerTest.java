package org.latchkey.login.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CallerTest {
  @Test
  void addressesOfOneIpv6NetworkAreOneCaller() {
    assertThat(Caller.networkOf("2001:db8:0:1::1"))
        .isEqualTo(Caller.networkOf("2001:0DB8:0:1:ffff:0:0:2"))
        .isNotEqualTo(Caller.networkOf("2001:db8:0:2::1"));
  }

  @Test
  void ipv4AddressIsOneCallerHoweverItIsWritten() {
    assertThat(Caller.networkOf("::ffff:192.0.2.1"))
        .isEqualTo(Caller.networkOf("192.0.2.1"))
        .isNotEqualTo(Caller.networkOf("::ffff:192.0.2.2"));
  }
}
