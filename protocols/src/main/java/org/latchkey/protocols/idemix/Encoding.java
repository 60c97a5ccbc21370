package org.latchkey.protocols.idemix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;

/** Turns attribute values into the numbers that are signed, and back. Each value has one form. */
final class Encoding {
  private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,18}");
  private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");
  private static final String BASE_62 =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private Encoding() {}

  /**
   * The number for a value.
   *
   * @throws IllegalArgumentException with a sentence that names the attribute, and not the value
   */
  static BigInteger encode(Attribute attribute, String value) {
    return switch (attribute.kind()) {
      case TEXT ->
          encodeText(value)
              .orElseThrow(
                  () -> mustBe(attribute, "Unicode text of at most 1024 bytes, not begun by NUL"));
      case NUMBER ->
          encodeNumber(value)
              .orElseThrow(() -> mustBe(attribute, "a whole number from 0 to " + Long.MAX_VALUE));
      case DATE ->
          encodeDate(value).orElseThrow(() -> mustBe(attribute, "a date such as 1969-07-20"));
      case RANDOM, REVOCATION ->
          throw new IllegalArgumentException(attribute.name() + " cannot be given a value");
    };
  }

  /** The value for a number; empty for an optional attribute that is absent. */
  static Optional<String> decode(Attribute attribute, BigInteger number) throws RefusedException {
    if (attribute.optional() && number.signum() == 0) {
      return Optional.empty();
    }
    Optional<String> value =
        switch (attribute.kind()) {
          case TEXT -> decodeText(number);
          case NUMBER -> Optional.of(number.toString()).filter(n -> encodeNumber(n).isPresent());
          case DATE -> decodeDate(number);
          case RANDOM -> Optional.of(base62(number));
          case REVOCATION -> Optional.empty();
        };
    require(value.isPresent(), Refusal.BAD_ATTRIBUTE, attribute.name() + " is not of its kind");
    return value;
  }

  /** The lowest bit tells text, even empty text, from absence. */
  private static Optional<BigInteger> encodeText(String text) {
    Bytes bytes = Bytes.utf8(text);
    boolean survives = !text.startsWith("\0") && UTF_8.newEncoder().canEncode(text);
    return survives && bytes.length() <= Limits.TEXT
        ? Optional.of(Numbers.of(bytes).shiftLeft(1).setBit(0))
        : Optional.empty();
  }

  /** Strict, because the hash of a long value verifies in its place, and must not pass for text. */
  static Optional<String> decodeText(BigInteger number) {
    return number.testBit(0) ? utf8(number.shiftRight(1)) : Optional.empty();
  }

  static Optional<String> utf8(BigInteger number) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Numbers.bytes(number).toArray());
      return Optional.of(UTF_8.newDecoder().decode(bytes).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static Optional<BigInteger> encodeNumber(String text) {
    return Optional.of(text)
        .filter(NUMBER.asMatchPredicate())
        .map(BigInteger::new)
        .filter(number -> number.bitLength() < Long.SIZE);
  }

  /** The digits YYYYMMDD, which keep the order of dates and are never negative. */
  private static Optional<BigInteger> encodeDate(String text) {
    try {
      return Optional.of(text)
          .filter(DATE.asMatchPredicate())
          .map(LocalDate::parse)
          .map(date -> new BigInteger(date.toString().replace("-", "")));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> decodeDate(BigInteger number) {
    String digits = String.format(Locale.ROOT, "%08d", number);
    String date = digits.substring(0, 4) + "-" + digits.substring(4, 6) + "-" + digits.substring(6);
    return encodeDate(date).map(valid -> date);
  }

  private static String base62(BigInteger number) {
    var digits = new StringBuilder();
    BigInteger rest = number;
    do {
      BigInteger[] split = rest.divideAndRemainder(BigInteger.valueOf(BASE_62.length()));
      digits.append(BASE_62.charAt(split[1].intValue()));
      rest = split[0];
    } while (rest.signum() > 0);
    return digits.reverse().toString();
  }

  private static IllegalArgumentException mustBe(Attribute attribute, String form) {
    return new IllegalArgumentException(attribute.name() + " must be " + form);
  }
}
