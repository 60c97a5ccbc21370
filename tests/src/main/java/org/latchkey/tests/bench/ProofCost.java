package org.latchkey.tests.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.latchkey.tests.bench.proofs.Proof;
import org.latchkey.tests.bench.proofs.Timing;

/** The time to verify each kind of anonymous proof, beside the plain way. It needs no server. */
record ProofCost(int warmUpRounds, int rounds) implements Benchmark {
  static final ProofCost FULL = new ProofCost(20, 30);
  static final ProofCost SHORT = new ProofCost(2, 5);

  private static final List<String> MEMBERS = List.of("ms", "plainMs", "ratioToPlain", "target");
  private static final String ROW = "%-24s%10s%10s%10s%10s";

  @Override
  public Report run() {
    Map<String, Object> json = new LinkedHashMap<>();
    var text = new StringJoiner("\n").add("CPU time to verify one proof").add("");
    text.add(ROW.formatted("proof", "ms", "plain ms", "x plain", "target"));
    for (Proof proof : Proof.ALL) {
      System.err.println("Measuring " + proof.name() + "...");
      Timing timing = Timing.of(proof, warmUpRounds, rounds);
      List<OptionalDouble> figures =
          List.of(
              OptionalDouble.of(timing.millis()),
              timing.plainMillis(),
              timing.ratio(),
              proof.target());
      json.put(proof.name(), members(figures));
      Stream<String> cells = figures.stream().map(ProofCost::cell);
      text.add(ROW.formatted(Stream.concat(Stream.of(proof.name()), cells).toArray()));
    }
    return new Report(Map.of("proofs", json), text.toString());
  }

  private static Map<String, Double> members(List<OptionalDouble> figures) {
    Map<String, Double> members = new LinkedHashMap<>();
    for (int i = 0; i < MEMBERS.size(); i++) {
      String name = MEMBERS.get(i);
      figures.get(i).ifPresent(figure -> members.put(name, Math.round(figure * 1000) / 1000.0));
    }
    return members;
  }

  private static String cell(OptionalDouble figure) {
    return figure.isPresent() ? String.format(Locale.ROOT, "%.3f", figure.getAsDouble()) : "-";
  }
}
