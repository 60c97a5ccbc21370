package org.latchkey.cli.wallet;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.latchkey.wallet.BehaviourResult;
import org.latchkey.wallet.KeptBehaviour;

/** A behaviour authority's replies in words. */
final class BehaviourText {
  private BehaviourText() {}

  static String of(BehaviourResult result) {
    return switch (result.verdict()) {
      case MATCH -> "Match: the behaviour is like the profile.";
      case MISMATCH -> "Mismatch: the behaviour is not like the profile.";
      case INSUFFICIENT ->
          result.enrolled()
              ? "Enrolled: the records went into your profile."
              : "Insufficient: " + why(result.reason().orElse("undecided")) + ".";
    };
  }

  private static String why(String reason) {
    return switch (reason) {
      case "no_profile" -> "there is no profile yet to compare with";
      case "too_few" -> "there are too few records to judge by";
      case "weak_trait" -> "these records alone are too weak to judge by, so add typings";
      case "coarse_timer" -> "the timer that recorded them is too coarse";
      case "undecided" -> "the behaviour is neither clearly like the profile nor clearly unlike it";
      default -> "the authority gives the reason \"" + reason + "\"";
    };
  }

  static List<String> of(KeptBehaviour kept) {
    if (!kept.optedIn()) {
      return List.of("The authority keeps no behaviour. Its phrase is \"" + kept.phrase() + "\".");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "The authority keeps a profile%s, for the phrase \"%s\":"
            .formatted(kept.since().map(time -> " since " + of(time)).orElse(""), kept.phrase()));
    for (KeptBehaviour.Trait trait : kept.traits()) {
      String state = trait.missing() == 0 ? "ready" : trait.missing() + " missing";
      lines.add("  %s: %d kept, %s".formatted(trait.name(), trait.kept(), state));
    }
    kept.verdict()
        .map(last -> Documents.nameOf(last.verdict()) + ", until " + of(last.until()))
        .ifPresent(last -> lines.add("This device's verdict: " + last + "."));
    kept.erasesAt().ifPresent(time -> lines.add("It will be erased at " + of(time) + "."));
    return lines;
  }

  private static String of(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
