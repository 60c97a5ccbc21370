package org.latchkey.tests.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.story.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The command {@code latchkey bench}. */
@Command(
    name = "latchkey bench",
    description =
        "Measures server CPU per log-in, the time to make and verify a proof, and how often behaviour is misjudged.")
public final class Bench {
  private static final String JSON = "--json";

  @Option(names = JSON, description = "Print one JSON document.")
  boolean json;

  @Option(names = "--short", description = "A rough run, on a server that is not yet warm.")
  boolean rough;

  @Option(names = "--proofs", description = "Measure only the proofs, which need no server.")
  boolean proofsOnly;

  @Option(names = "--browser", description = "Measure only the web wallet's proofs, in Chromium.")
  boolean browserOnly;

  @Option(names = "--behaviour", description = "Measure only the behaviour engine's error rates.")
  boolean behaviourOnly;

  @Option(
      names = "--profile",
      paramLabel = "DIR",
      description = "Afterwards, record the server with Flight Recorder: DIR/KIND.jfr.")
  @Nullable Path profiles;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(new Bench().run(arguments));
  }

  private List<Benchmark> benchmarks() {
    boolean all = !proofsOnly && !browserOnly && !behaviourOnly;
    var benchmarks = new ArrayList<Benchmark>();
    if (all) {
      benchmarks.add(new LogInCost(rough ? Plan.SHORT : Plan.FULL, Optional.ofNullable(profiles)));
    }
    if (all || proofsOnly) {
      benchmarks.add(rough ? ProofCost.SHORT : ProofCost.FULL);
    }
    if (all || browserOnly) {
      benchmarks.add(rough ? BrowserCost.SHORT : BrowserCost.FULL);
    }
    if (all || behaviourOnly) {
      benchmarks.add(new BehaviourErrors(Checkout.shared("data"), rough ? 9 : 1));
    }
    return benchmarks;
  }

  private int run(String[] arguments) {
    var command = new CommandLine(this).setExpandAtFiles(false);
    try {
      command.parseArgs(arguments);
    } catch (ParameterException e) {
      json = List.of(arguments).contains(JSON);
      fail("wrong_call", e.getMessage() + ". See latchkey bench --help.");
      return 2;
    }
    if (help) {
      String usage = command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing();
      print(Map.of("help", usage), usage);
      return 0;
    }
    if (profiles != null && !FlightRecorder.canWriteTo(profiles)) {
      fail("wrong_call", profiles + " is not a folder that profiles can be written to.");
      return 2;
    }
    return measure();
  }

  /** A benchmark that fails costs none of the others their findings. */
  private int measure() {
    int cores = Runtime.getRuntime().availableProcessors();
    String java = Runtime.version().toString();
    var document = new LinkedHashMap<String, Object>();
    document.put("short", rough);
    document.put("cores", cores);
    document.put("java", java);
    var text = new StringJoiner("\n\n");
    for (Benchmark benchmark : benchmarks()) {
      try {
        Benchmark.Report report = benchmark.run();
        document.putAll(report.json());
        text.add(report.text());
      } catch (IOException | RuntimeException e) {
        String message = "A benchmark failed: " + Objects.requireNonNullElse(e.getMessage(), e);
        System.err.println(message);
        document.putIfAbsent("error", "failed");
        document.putIfAbsent("message", message);
      }
    }
    text.add(cores + " cores, Java " + java + (rough ? ". A short run: do not quote it." : "."));
    print(document, text.toString());
    return document.containsKey("error") ? 1 : 0;
  }

  private void print(Map<String, ?> document, String text) {
    System.out.println(json ? Json.of(document).toPrettyString() : text);
  }

  private void fail(String code, String message) {
    System.err.println(message);
    if (json) {
      print(Map.of("error", code, "message", message), message);
    }
  }
}
