package org.latchkey.tests.server;

import java.util.Map;
import java.util.Optional;

/** Keycloak's embedded database, in the installation's data folder. */
final class H2 implements Database {
  @Override
  public String name() {
    return "H2";
  }

  @Override
  public Map<String, String> settings() {
    return Map.of("KC_DB", "dev-file");
  }

  @Override
  public Optional<ProcessHandle> process() {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
