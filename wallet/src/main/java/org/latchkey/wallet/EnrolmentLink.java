package org.latchkey.wallet;

import java.time.Duration;

/** A one-time link. Whoever opens it first becomes a device of the account. */
public record EnrolmentLink(String link, Duration expiresIn) {
  @Override
  public String toString() {
    return "EnrolmentLink[expiresIn=" + expiresIn + "]";
  }
}
