package org.latchkey.login;

import java.time.Instant;
import org.keycloak.common.util.Time;

/** The time by Keycloak's clock, which tests can move. */
public final class Clock {
  private Clock() {}

  public static Instant now() {
    return Instant.ofEpochMilli(Time.currentTimeMillis());
  }
}
