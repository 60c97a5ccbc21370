package org.latchkey.sandbox.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.latchkey.login.Digests;

/** Makes and compares what must not be guessed. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  /** None begins with a zero, which a program that reads it as a number would lose. */
  public static String digits(int count) {
    int least = (int) Math.pow(10, count - 1);
    return Integer.toString(RANDOM.nextInt(least, least * 10));
  }

  static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  public static boolean same(String expected, String given) {
    return MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
  }

  public static byte[] sha256(String text) {
    return HexFormat.of().parseHex(Digests.sha256Hex(text));
  }
}
