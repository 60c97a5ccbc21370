package org.latchkey.login.handoff;

import java.security.SecureRandom;
import java.util.Base64;

/** The unguessable names in links and poll URLs. */
public final class Handles {
  private static final int BYTES = 24;
  private static final SecureRandom RANDOM = new SecureRandom();

  private Handles() {}

  public static String random() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }
}
