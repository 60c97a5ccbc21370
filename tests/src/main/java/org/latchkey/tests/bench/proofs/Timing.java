package org.latchkey.tests.bench.proofs;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The CPU time of one verification, in the median turn.
 *
 * @param ratio the median over rounds of Latchkey's time divided by the plain way's
 */
public record Timing(double millis, OptionalDouble plainMillis, OptionalDouble ratio) {
  private static final TimeValue TURN = TimeValue.milliseconds(100);

  /** Runs JMH in a JVM of its own. A round is two iterations, one for each side. */
  public static Timing of(Proof proof, int warmUpRounds, int rounds) {
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(proof.benchmark().getName() + "."))
            .param("form", proof.form().name())
            .mode(Mode.AverageTime)
            .addProfiler(CpuProfiler.class)
            .forks(1)
            .warmupIterations(2 * warmUpRounds)
            .warmupTime(TURN)
            .measurementIterations(2 * rounds)
            .measurementTime(TURN)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    RunResult result;
    try {
      result = new Runner(options).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException(
          "JMH could not measure " + proof.name() + ": " + e.getMessage(), e);
    }
    double[] turns =
        result.getAggregatedResult().getIterationResults().stream()
            .map(turn -> turn.getSecondaryResults().get(CpuProfiler.MILLIS_PER_CALL))
            .mapToDouble(cpu -> Objects.requireNonNull(cpu).getScore())
            .toArray();
    return SideBySide.class.isAssignableFrom(proof.benchmark())
        ? ofAlternating(turns)
        : new Timing(
            median(DoubleStream.of(turns)), OptionalDouble.empty(), OptionalDouble.empty());
  }

  static Timing ofAlternating(double... turns) {
    int rounds = turns.length / 2;
    return new Timing(
        median(IntStream.range(0, rounds).mapToDouble(i -> turns[2 * i])),
        OptionalDouble.of(median(IntStream.range(0, rounds).mapToDouble(i -> turns[2 * i + 1]))),
        OptionalDouble.of(
            median(IntStream.range(0, rounds).mapToDouble(i -> turns[2 * i] / turns[2 * i + 1]))));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
