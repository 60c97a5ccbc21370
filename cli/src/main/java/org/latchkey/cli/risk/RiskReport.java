package org.latchkey.cli.risk;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.latchkey.protocols.risk.Assessment;
import org.latchkey.protocols.risk.Assessment.Inference;
import org.latchkey.wallet.internal.Json;

/** An assessment, for programs and in plain words. */
record RiskReport(Assessment assessment) {
  private static final int DECIMALS = 6;

  /** Shares of fewer people than this say little about anybody outside the table. */
  private static final int FEW = 10;

  ObjectNode document() {
    ObjectNode document =
        Json.newObject()
            .put("population", assessment.population())
            .put("anonymitySet", assessment.anonymitySet())
            .putNull("bits");
    assessment.bits().ifPresent(bits -> document.put("bits", rounded(bits)));
    ArrayNode inferences = document.putArray("inferences");
    for (Inference inference : assessment.inferences()) {
      inferences
          .addObject()
          .put("attribute", inference.attribute())
          .put("value", inference.value())
          .put("probability", rounded(inference.probability()));
    }
    return document;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(anonymity());
    int matches = assessment.anonymitySet();
    if (matches > 0 && !assessment.inferences().isEmpty()) {
      lines.add("");
      lines.add("The best guess at each other attribute:");
      assessment.inferences().forEach(inference -> lines.add(guess(inference)));
      if (matches < FEW) {
        lines.add("So few rows overstate how sure a guess is about someone outside the table.");
      }
    }
    return lines;
  }

  /** Without these, a misspelt value would pass for a rare one. */
  List<String> hints() {
    return assessment.unseenValues().stream()
        .map(
            unseen ->
                "Nobody has that %s at all. Is it spelled as in the table, whose commonest is \"%s\"?"
                    .formatted(unseen.attribute(), unseen.commonest()))
        .toList();
  }

  private List<String> anonymity() {
    int matches = assessment.anonymitySet();
    String everybody = count(assessment.population());
    if (matches == 0) {
      return List.of(
          "Nobody of the " + everybody + " in the table matches.",
          "The combination is rare: take whoever has it to be the only one, in a set of 1.");
    }
    double allBits = Math.log(assessment.population()) / Math.log(2);
    return List.of(
        matches == 1
            ? "Only 1 of the " + everybody + " in the table matches, and is singled out."
            : count(matches) + " of the " + everybody + " people in the table match.",
        "That gives away %s bits, of the %s that single a person out."
            .formatted(tenths(assessment.bits().orElseThrow()), tenths(allBits)));
  }

  private static String guess(Inference inference) {
    return "  %s is %s for %s of those who match, and for %s of everybody"
        .formatted(
            inference.attribute(),
            inference.value().isEmpty() ? "empty" : inference.value(),
            percent(inference.probability()),
            percent(inference.prior()));
  }

  /** Never rounds to nobody or to everybody. */
  private static String percent(double share) {
    if (share < 0.001) {
      return "under 0.1%";
    }
    return share > 0.999 && share < 1 ? "over 99.9%" : tenths(share * 100) + "%";
  }

  private static double rounded(double number) {
    return new BigDecimal(number).setScale(DECIMALS, RoundingMode.HALF_EVEN).doubleValue();
  }

  private static String count(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private static String tenths(double number) {
    return String.format(Locale.ROOT, "%.1f", number);
  }
}
