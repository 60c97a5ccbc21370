package org.latchkey.tests.server;

import java.io.IOException;
import java.net.URI;
import java.util.Map;

/** A running Keycloak, wherever it runs. Closing stops it, if it is ours to stop. */
public interface Server extends AutoCloseable {
  String ADMIN = "admin";

  /**
   * Makes Infinispan, and so the single-use store, expire entries by Keycloak's movable clock, and
   * background work notice within a second that it has moved.
   */
  Map<String, String> MOVABLE_CLOCK =
      Map.of(
          "KC_SPI_CONNECTIONS_INFINISPAN__DEFAULT__USE_KEYCLOAK_TIME_SERVICE", "true",
          "KC_SPI_REALM_RESTAPI_EXTENSION__LATCHKEY__CHORE_SECONDS", "1");

  /** The base URL, with no final slash. */
  URI url();

  /** The password of {@link #ADMIN} in the master realm. */
  String adminPassword();

  /** All that the server has logged so far. */
  String log();

  /** The host name under which the server reaches a loopback port of this machine. */
  default String hostFor(int port) {
    return Machine.LOOPBACK;
  }

  @Override
  void close() throws IOException;
}
