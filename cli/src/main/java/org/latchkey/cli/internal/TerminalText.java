package org.latchkey.cli.internal;

import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Keeps other people's text from steering the terminal or disguising itself. */
public final class TerminalText {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;
  private static final int IDEOGRAPHIC_SPACE = 0x3000;

  /** Unicode's default-ignorable code points, the format characters, and the blanks. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "[\\p{Cf}\\p{Z}\\x{34F}\\x{115F}\\x{1160}\\x{17B4}\\x{17B5}\\x{180B}-\\x{180F}\\x{2065}"
              + "\\x{2800}\\x{3164}\\x{FE00}-\\x{FE0F}\\x{FFA0}\\x{FFF0}-\\x{FFF8}"
              + "\\x{E0000}-\\x{E0FFF}]");

  /** The letters and marks of the scripts that are spelled with joiners. */
  private static final Pattern JOINING =
      Pattern.compile(
          "[[\\p{L}\\p{M}]&&[\\p{IsArabic}\\p{IsSyriac}\\p{IsNko}\\p{IsMongolian}\\p{IsMyanmar}"
              + "\\p{IsKhmer}\\p{IsDevanagari}\\p{IsBengali}\\p{IsGurmukhi}\\p{IsGujarati}"
              + "\\p{IsOriya}\\p{IsTamil}\\p{IsTelugu}\\p{IsKannada}\\p{IsMalayalam}\\p{IsSinhala}]]");

  private TerminalText() {}

  /**
   * Spells out, as JSON would, whatever is not plain text on one line: escape sequences, line
   * breaks, and marks that hide or reorder text. Compact JSON keeps its meaning.
   */
  public static String safe(String text) {
    int[] codePoints = text.codePoints().toArray();
    return spellOut(codePoints, at -> isPlain(codePoints[at]));
  }

  /**
   * Also spells out what leaves no trace on the screen, with which an issuer could tag a value. A
   * single space between words stays, as does a single joiner in a script that needs it.
   */
  public static String exact(String value) {
    int[] codePoints = value.codePoints().toArray();
    return spellOut(codePoints, at -> isSeen(codePoints, at) || isSpelling(codePoints, at));
  }

  private static String spellOut(int[] codePoints, IntPredicate staysAt) {
    var text = new StringBuilder(codePoints.length);
    for (int at = 0; at < codePoints.length; at++) {
      if (staysAt.test(at)) {
        text.appendCodePoint(codePoints[at]);
      } else {
        for (char unit : Character.toChars(codePoints[at])) {
          text.append("\\u%04x".formatted((int) unit));
        }
      }
    }
    return text.toString();
  }

  private static boolean isSpelling(int[] text, int at) {
    return switch (text[at]) {
      case ' ', IDEOGRAPHIC_SPACE -> isSeen(text, at - 1) && isSeen(text, at + 1);
      // After a virama, a joiner may also end a word.
      case ZERO_WIDTH_NON_JOINER, ZERO_WIDTH_JOINER ->
          joins(text, at - 1)
              && (joins(text, at + 1)
                  || Character.getType(text[at - 1]) == Character.NON_SPACING_MARK);
      default -> false;
    };
  }

  private static boolean joins(int[] text, int at) {
    return isSeen(text, at) && JOINING.matcher(Character.toString(text[at])).matches();
  }

  private static boolean isSeen(int[] text, int at) {
    return at >= 0
        && at < text.length
        && isPlain(text[at])
        && !UNSEEN.matcher(Character.toString(text[at])).matches();
  }

  private static boolean isPlain(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          false;
      // Persian, Indic scripts and emoji are spelled with the joiners.
      case Character.FORMAT -> codePoint == ZERO_WIDTH_NON_JOINER || codePoint == ZERO_WIDTH_JOINER;
      default -> true;
    };
  }
}
