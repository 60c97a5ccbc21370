package org.latchkey.protocols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An immutable byte string that compares in constant time and never prints its content. */
public final class Bytes {
  /** The string of no bytes. */
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private static final SecureRandom RANDOM = new SecureRandom();

  private final byte[] value;

  private Bytes(byte[] value) {
    this.value = value;
  }

  /** Copies an array. */
  public static Bytes copyOf(byte[] value) {
    return new Bytes(value.clone());
  }

  /** The UTF-8 encoding of a text. */
  public static Bytes utf8(String text) {
    return new Bytes(text.getBytes(UTF_8));
  }

  /** Unpredictable bytes, fit for a challenge or a key's id. */
  public static Bytes random(int length) {
    byte[] value = new byte[length];
    RANDOM.nextBytes(value);
    return new Bytes(value);
  }

  /**
   * Decodes base64url, with or without padding.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Bytes fromBase64Url(String text) {
    return new Bytes(Base64.getUrlDecoder().decode(text));
  }

  public int length() {
    return value.length;
  }

  public boolean isEmpty() {
    return value.length == 0;
  }

  /** A copy of the content. */
  public byte[] toArray() {
    return value.clone();
  }

  /** Base64url without padding. */
  public String toBase64Url() {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(value);
  }

  /** Lower-case hexadecimal. */
  public String toHex() {
    return HexFormat.of().formatHex(value);
  }

  /** The SHA-256 hash of the content. */
  public Bytes sha256() {
    try {
      return new Bytes(MessageDigest.getInstance("SHA-256").digest(value));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes that && MessageDigest.isEqual(value, that.value);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(value);
  }

  @Override
  public String toString() {
    return "Bytes[" + value.length + "]";
  }
}
