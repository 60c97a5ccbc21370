package org.latchkey.login.handoff;

import java.security.SecureRandom;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The code that a user types where no camera is at hand: eight consonants, 34 bits. */
final class ShortCodes {
  /** RFC 8628's suggestion: without vowels and digits there are no words and no look-alikes. */
  private static final String ALPHABET = "BCDFGHJKLMNPQRSTVWXZ";

  private static final int LENGTH = 8;
  private static final Pattern LETTERS = Pattern.compile("[" + ALPHABET + "]{" + LENGTH + "}");
  private static final Pattern SEPARATORS = Pattern.compile("[\\p{Pd}\\p{Z}\\s]");
  private static final SecureRandom RANDOM = new SecureRandom();

  private ShortCodes() {}

  static String random() {
    StringBuilder letters = new StringBuilder();
    while (letters.length() < LENGTH) {
      letters.append(ALPHABET.charAt(RANDOM.nextInt(ALPHABET.length())));
    }
    return grouped(letters.toString());
  }

  /** The code as the page shows it, from any letter case, spaces and dashes. */
  static Optional<String> parse(String typed) {
    String letters = SEPARATORS.matcher(typed).replaceAll("").toUpperCase(Locale.ROOT);
    return LETTERS.matcher(letters).matches() ? Optional.of(grouped(letters)) : Optional.empty();
  }

  private static String grouped(String letters) {
    return letters.substring(0, LENGTH / 2) + "-" + letters.substring(LENGTH / 2);
  }
}
