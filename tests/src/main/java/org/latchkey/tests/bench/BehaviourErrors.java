package org.latchkey.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.latchkey.tests.bench.behaviour.DataSet;
import org.latchkey.tests.bench.behaviour.Protocol;
import org.latchkey.tests.bench.behaviour.Result;
import org.latchkey.tests.bench.behaviour.Study;

/**
 * The behaviour engine's error rates and verdicts, with its default settings. It needs no server.
 *
 * @param data the folder of public data sets; one that is absent is skipped
 * @param stride 1 to test every user, or more for a rough figure
 */
record BehaviourErrors(Path data, int stride) implements Benchmark {
  private static final String RATES = "%-32s%10s%10s%10s%10s%10s";
  private static final String VERDICTS = "%-32s%20s%20s%16s";

  @Override
  public Report run() throws IOException {
    List<Result> results = new ArrayList<>();
    Map<String, Number> checks = new LinkedHashMap<>();
    List<String> skipped = new ArrayList<>();
    for (DataSet.Source source : DataSet.Source.values()) {
      String name = source.name().toLowerCase(Locale.ROOT);
      if (!Files.exists(source.in(data))) {
        skipped.add(
            "Skipped %s: %s is absent. LATCHKEY_SHARED names the folder that holds data/."
                .formatted(name, source.in(data)));
        continue;
      }
      DataSet set = source.read(data);
      for (Study study : set.studies()) {
        System.err.println("Measuring " + study.name() + "...");
        results.addAll(study.run(stride));
      }
      set.checks().forEach((check, figure) -> checks.put(name + ": " + check, figure));
    }
    var text = new StringJoiner("\n");
    if (!results.isEmpty()) {
      text.add(rates(results)).add("").add(verdicts(results)).add("");
    }
    checks.forEach(
        (check, figure) ->
            text.add(check + ": " + (figure instanceof Double share ? cell(share) : figure)));
    skipped.forEach(text::add);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("protocols", results.stream().map(BehaviourErrors::members).toList());
    json.put("checks", checks);
    json.put("skipped", skipped);
    return new Report(Map.of("behaviour", json), text.toString());
  }

  private static Map<String, Object> members(Result result) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("protocol", result.protocol().name());
    members.put("records", result.protocol().batch());
    members.put("eer", result.pooled().equalErrorRate());
    result.protocol().baseline().ifPresent(figure -> members.put("baseline", figure));
    result.protocol().target().ifPresent(figure -> members.put("target", figure));
    members.put("perUserEer", result.perUserEqualErrorRate());
    members.put("frrAt1", result.pooled().falseRejectsAtOnePercent());
    members.put("owners", result.owners());
    members.put("impostors", result.impostors());
    members.put("farAtSetting10", result.pooled().falseAccepts(1));
    members.put("farAtSetting0.1", result.pooled().falseAccepts(3));
    return members;
  }

  private static String rates(List<Result> results) {
    var text = new StringJoiner("\n");
    text.add("Behaviour: equal error rates at one threshold for everybody, in percent").add("");
    text.add(RATES.formatted("protocol", "EER", "baseline", "target", "per user", "FRR at 1%"));
    for (Result result : results) {
      text.add(
          RATES.formatted(
              label(result.protocol()),
              cell(result.pooled().equalErrorRate()),
              cell(result.protocol().baseline()),
              cell(result.protocol().target()),
              cell(result.perUserEqualErrorRate()),
              cell(result.pooled().falseRejectsAtOnePercent())));
    }
    return text.toString();
  }

  private static String verdicts(List<Result> results) {
    var text = new StringJoiner("\n");
    text.add("Match, insufficient and mismatch at the default 1%; false accepts at other settings");
    text.add("").add(VERDICTS.formatted("protocol", "owners", "impostors", "at 10%, 0.1%"));
    for (Result result : results) {
      if (result.owners().match() > 0) {
        text.add(
            VERDICTS.formatted(
                label(result.protocol()),
                cells(result.owners()),
                cells(result.impostors()),
                cell(result.pooled().falseAccepts(1))
                    + "  "
                    + cell(result.pooled().falseAccepts(3))));
      }
    }
    return text.toString();
  }

  private static String label(Protocol protocol) {
    return protocol.name() + " x" + protocol.batch();
  }

  private static String cells(Result.Verdicts shares) {
    return String.format(
        Locale.ROOT, "%5.1f %5.1f %5.1f", shares.match(), shares.insufficient(), shares.mismatch());
  }

  private static String cell(OptionalDouble figure) {
    return figure.isPresent() ? Double.toString(figure.getAsDouble()) : "-";
  }

  private static String cell(double figure) {
    return String.format(Locale.ROOT, "%.2f", figure);
  }
}
