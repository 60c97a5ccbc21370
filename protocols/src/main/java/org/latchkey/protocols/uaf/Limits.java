package org.latchkey.protocols.uaf;

import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Bounds that several messages share. */
final class Limits {
  /** Characters in a response: room for an Android certificate chain beside the assertions. */
  static final int RESPONSE = 64 * 1024;

  /** Characters in a request: room for images in each version. */
  static final int REQUEST = 1024 * 1024;

  /** Assertions in a response: twice the largest set in the standard's examples. */
  static final int ASSERTIONS = 8;

  static final int MIN_CHALLENGE = 8;
  static final int MAX_CHALLENGE = 64;

  private Limits() {}

  static void requireChallenge(Bytes challenge) {
    if (challenge.length() < MIN_CHALLENGE || challenge.length() > MAX_CHALLENGE) {
      throw new IllegalArgumentException("A challenge has 8 to 64 bytes");
    }
  }

  static Bytes readChallenge(Json message) throws FormatException {
    return message.get("challenge").base64Url(MIN_CHALLENGE, MAX_CHALLENGE);
  }

  static void requireLength(String name, String text, int min, int max) {
    int length = length(text);
    if (length < min || length > max) {
      throw new IllegalArgumentException(name + " has " + min + " to " + max + " characters");
    }
  }

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The first characters of a text, never half of one. */
  static String start(String text, int max) {
    return text.substring(0, text.offsetByCodePoints(0, Math.min(max, length(text))));
  }
}
