package org.latchkey.tests.server;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** An empty database for one run of Keycloak. */
public interface Database extends AutoCloseable {
  /** PostgreSQL where it is installed, and H2 elsewhere. */
  static Database best() throws IOException {
    if (Postgres.isInstalled()) {
      return Postgres.start();
    }
    System.err.println("Using H2, as PostgreSQL is missing: sudo apt-get install postgresql");
    return new H2();
  }

  String name();

  /** The environment variables that point Keycloak at it. */
  Map<String, String> settings();

  /** The parent of its processes, unless it runs inside Keycloak. */
  Optional<ProcessHandle> process() throws IOException;

  @Override
  void close() throws IOException;
}
