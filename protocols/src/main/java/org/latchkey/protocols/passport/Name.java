package org.latchkey.protocols.passport;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * A name, with single spaces between its words.
 *
 * @param family the whole name, where the document does not divide it
 * @param given may be empty
 */
public record Name(String family, String given) {
  /** Fillers, blanks and what cannot be seen, but for the joiners that some scripts need. */
  private static final Pattern GAP = Pattern.compile("[<\\p{Z}\\p{Cc}\\p{Cf}&&[^\\u200C\\u200D]]+");

  /** From {@code FAMILY<NAME<<GIVEN<NAMES}. */
  static Name parse(String field) {
    String[] parts = field.split("<<", 2);
    return new Name(words(parts[0]), parts.length == 2 ? words(parts[1]) : "");
  }

  static String words(String field) {
    return Normalizer.normalize(GAP.matcher(field).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  @Override
  public String toString() {
    return "Name[hidden]";
  }
}
