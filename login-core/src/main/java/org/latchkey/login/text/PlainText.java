package org.latchkey.login.text;

import java.util.regex.Pattern;

/** Makes somebody else's words safe to put into a sentence that a user will sign. */
public final class PlainText {
  /**
   * Line breaks, terminal escapes, direction overrides and other invisible characters. The two
   * joiners stay: Persian, the Indic scripts and emoji are misspelt without them.
   */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}&&[^\\u200C\\u200D]]+");

  private PlainText() {}

  /** One line of at most so many characters, ending in dots where it was cut. */
  public static String line(String text, int mostCharacters) {
    String line = INVISIBLE.matcher(text).replaceAll(" ").strip();
    if (line.codePointCount(0, line.length()) <= mostCharacters) {
      return line;
    }
    return line.substring(0, line.offsetByCodePoints(0, mostCharacters - 3)) + "...";
  }

  /** A name of a person, device or service. */
  public static String name(String text) {
    return line(text, 64);
  }
}
