package org.latchkey.demo.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;

/** The demo's ports: Keycloak's, and after it the one that the tour and the shop share. */
record Ports(int keycloak) {
  static final String LOOPBACK = "127.0.0.1";
  private static final int HIGHEST = 65534;

  Ports {
    if (keycloak < 1 || keycloak > HIGHEST) {
      throw DemoFailure.wrongCall(
          "--port must be from 1 to " + HIGHEST + "; the shop takes the next one.");
    }
  }

  int shop() {
    return keycloak + 1;
  }

  InetSocketAddress siteAddress() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), shop());
  }

  URI keycloakUrl() {
    return url(keycloak);
  }

  URI siteUrl() {
    return url(shop());
  }

  /** Browsers leave port 80 out of an origin, and origins are compared as text. */
  private static URI url(int port) {
    return URI.create("http://localhost" + (port == 80 ? "" : ":" + port));
  }

  /** Tries IPv6 too, where a browser would find another program under the name localhost. */
  void requireFree() throws IOException {
    for (String host : List.of(LOOPBACK, "::1")) {
      InetAddress address = InetAddress.getByName(host);
      if (exists(address)) {
        requireFree(address, keycloak);
        requireFree(address, shop());
      }
    }
  }

  private void requireFree(InetAddress address, int port) throws IOException {
    try {
      bind(address, port);
    } catch (BindException e) {
      throw DemoFailure.refused(
          "port_in_use",
          "Port %d cannot be used (%s). The demo needs %d and %d: choose others with --port."
              .formatted(port, e.getMessage(), keycloak, shop()));
    }
  }

  private static boolean exists(InetAddress address) {
    try {
      bind(address, 0);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void bind(InetAddress address, int port) throws IOException {
    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(address, port));
    }
  }
}
