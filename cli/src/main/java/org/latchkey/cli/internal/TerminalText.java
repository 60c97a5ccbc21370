package org.latchkey.cli.internal;

/** Keeps other people's text from steering the terminal or disguising itself. */
public final class TerminalText {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private TerminalText() {}

  /**
   * Spells out, as JSON would, whatever is not plain text on one line: escape sequences, line
   * breaks, and marks that hide or reorder text. Compact JSON keeps its meaning.
   */
  public static String safe(String text) {
    var safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            codePoint -> {
              if (isPlain(codePoint)) {
                safe.appendCodePoint(codePoint);
              } else {
                for (char unit : Character.toChars(codePoint)) {
                  safe.append("\\u%04x".formatted((int) unit));
                }
              }
            });
    return safe.toString();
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
