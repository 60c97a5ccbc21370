package org.latchkey.tests.server;

import java.io.IOException;
import java.util.Map;

/** An empty database for one run of Keycloak. */
public interface Database extends AutoCloseable {
  /** PostgreSQL where it is installed, and H2 elsewhere. */
  static Database best() throws IOException {
    if (Postgres.isInstalled()) {
      return Postgres.start();
    }
    System.err.println("Using H2, as PostgreSQL is missing: sudo apt-get install postgresql");
    return h2();
  }

  static Database h2() {
    return () -> Map.of("KC_DB", "dev-file");
  }

  /** The environment variables that point Keycloak at it. */
  Map<String, String> settings();

  @Override
  default void close() throws IOException {}
}
