package org.latchkey.wallet;

import java.util.regex.Pattern;
import org.latchkey.wallet.internal.Json;

/** What a behaviour authority asks the user to type, and how often. */
public record Typing(String phrase, long times) {
  private static final Pattern PHRASE = Pattern.compile("[a-z][a-z ]{6,38}[a-z]");

  static Typing from(Json request) {
    return new Typing(phraseIn(request), request.count("typings"));
  }

  static String phraseIn(Json holder) {
    return holder.value(
        "phrase",
        "8 to 40 small letters and spaces",
        phrase -> {
          if (!PHRASE.matcher(phrase).matches()) {
            throw new IllegalArgumentException();
          }
          return phrase;
        });
  }
}
