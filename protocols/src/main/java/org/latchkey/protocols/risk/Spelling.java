package org.latchkey.protocols.risk;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which spellings mean the same. Two that do have the same key. */
final class Spelling {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");

  /** Not three zeros, since 2.000 may be two thousand. */
  private static final Pattern WHOLE_WITH_FRACTION = Pattern.compile("(0|-?[1-9]\\d{0,14})[.,]00?");

  /** Only as spreadsheets write it, since 1E5 may be a code. */
  private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d([.,]\\d{1,18})?[eE][+-]\\d\\d");

  private Spelling() {}

  /** A value as it is reported. */
  static String ofValue(String value) {
    String text = Normalizer.normalize(strip(value), Normalizer.Form.NFC);
    Matcher whole = WHOLE_WITH_FRACTION.matcher(text);
    if (whole.matches()) {
      return whole.group(1);
    }
    return SCIENTIFIC.matcher(text).matches()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
        : text;
  }

  /** An attribute's name as it is reported. */
  static String ofName(String name) {
    String text = Normalizer.normalize(strip(name), Normalizer.Form.NFC);
    return BLANKS.matcher(text).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  static String keyOfValue(String value) {
    return fold(ofValue(value));
  }

  static String keyOfName(String name) {
    return fold(ofName(name)).replace('-', '_');
  }

  /** A byte-order mark counts, since joining two files leaves one in the middle. */
  static boolean isBlank(int c) {
    return (c <= ' ' || c > '~')
        && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF');
  }

  static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** By way of upper case, where ß meets SS. */
  private static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
