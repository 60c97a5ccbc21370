package org.latchkey.cli.wallet;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;

/** What {@code open} asks of the user. Without a usable answer, the request stays open. */
final class Questions {
  private Questions() {}

  static String consent(Invocation invocation, String question) {
    invocation.note("Approve only what you started yourself, just now.");
    return ask(invocation, question, "--yes or --deny");
  }

  static boolean isYes(String answer) {
    return Set.of("y", "yes").contains(answer.toLowerCase(Locale.ROOT));
  }

  /** The choice with the number that was typed, counted from 1. */
  static <T> T pick(List<T> choices, String answer) {
    int number = answer.matches("\\d{1,6}") ? Integer.parseInt(answer) : 0;
    if (number < 1 || number > choices.size()) {
      throw Failure.wrongCall(
          "That is not a number from 1 to " + choices.size() + ". The request is still open.");
    }
    return choices.get(number - 1);
  }

  static String ask(Invocation invocation, String question, String options) {
    return invocation
        .ask(question)
        .orElseThrow(
            () ->
                Failure.wrongCall(
                    "No answer was given, and the request is still open. Use " + options + "."));
  }
}
