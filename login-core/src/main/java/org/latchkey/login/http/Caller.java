package org.latchkey.login.http;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.Objects;
import org.keycloak.models.KeycloakSession;

/** Where a request came from, as far as Keycloak's proxy settings let it know. */
public final class Caller {
  /** Stands where Keycloak wants an address and an anonymous log-in must leave none. */
  public static final String NOWHERE = "0.0.0.0";

  private static final int IPV6_NETWORK_BYTES = 8;

  private Caller() {}

  public static String address(KeycloakSession session) {
    return Objects.requireNonNullElse(session.getContext().getConnection().getRemoteHost(), "");
  }

  /** The subject of a rate limit. One subscriber has a whole IPv6 /64, so that counts as one. */
  public static String network(KeycloakSession session) {
    return networkOf(address(session));
  }

  static String networkOf(String address) {
    if (!address.contains(":")) {
      return address;
    }
    try {
      // In brackets, the text is read as a literal and never looked up.
      InetAddress parsed = InetAddress.getByName("[" + address + "]");
      return parsed instanceof Inet6Address
          ? HexFormat.of().formatHex(parsed.getAddress(), 0, IPV6_NETWORK_BYTES)
          : parsed.getHostAddress();
    } catch (UnknownHostException e) {
      return address;
    }
  }
}
