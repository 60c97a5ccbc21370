package org.latchkey.pabac.issuer;

import java.time.Instant;
import org.keycloak.common.util.Time;

/** Keycloak's clock. */
final class Now {
  private Now() {}

  static Instant instant() {
    return Instant.ofEpochMilli(Time.currentTimeMillis());
  }
}
