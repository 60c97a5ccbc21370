package org.latchkey.webwallet;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** A digest as Subresource Integrity spells it, which both npm and browsers read. */
final class Integrity {
  private Integrity() {}

  static String of(int bits, byte[] content) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-" + bits).digest(content);
      return "sha" + bits + "-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
