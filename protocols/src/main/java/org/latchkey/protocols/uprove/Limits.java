package org.latchkey.protocols.uprove;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.latchkey.protocols.Bytes;

/** Sizes past which input is refused before any arithmetic. */
final class Limits {
  static final int DOCUMENT_CHARS = 256 * 1024;
  static final int ATTRIBUTES = 50;
  static final int ATTRIBUTE_BYTES = 1024;
  static final int KEY_ID_BYTES = 128;
  static final int SPECIFICATION_BYTES = 16 * 1024;
  static final int TOKEN_INFORMATION_BYTES = 1024;
  static final int MESSAGE_BYTES = 8 * 1024;
  static final int MIN_NONCE_BYTES = 16;
  static final int MAX_NONCE_BYTES = 64;

  private Limits() {}

  static Bytes requireNonce(Bytes nonce) {
    if (nonce.length() < MIN_NONCE_BYTES || nonce.length() > MAX_NONCE_BYTES) {
      throw new IllegalArgumentException(
          "A nonce must have " + MIN_NONCE_BYTES + " to " + MAX_NONCE_BYTES + " bytes");
    }
    return nonce;
  }

  /** Refuses what two JSON writers might spell differently, or UTF-8 cannot hold. */
  static String requireName(String what, String name, int maxLength) {
    if (name.isEmpty()
        || name.length() > maxLength
        || name.chars().anyMatch(Character::isISOControl)
        || !UTF_8.newEncoder().canEncode(name)) {
      throw new IllegalArgumentException(
          what + " must have 1 to " + maxLength + " characters, and no control character");
    }
    return name;
  }
}
