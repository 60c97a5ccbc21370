package org.latchkey.tests.bench.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Engine;
import org.latchkey.protocols.behaviour.Profiles;

/** Killourhy and Maxion's CMU set: 51 people type one password 50 times in each of 8 sessions. */
final class Typists implements DataSet {
  private static final int LABELS = 3;
  private static final int SESSION = 50;
  private static final int HALF = 200;
  private static final int ALL = 400;

  private static final String LATER = "later";
  private static final String NEXT = "next";
  private static final String NOVICE = "novice";

  /** Each person's rows of hold, down-down and up-down times, in seconds. */
  private final Map<String, List<double[]>> timings = new TreeMap<>();

  Typists(Table table) {
    for (String[] row : table.rows()) {
      timings
          .computeIfAbsent(row[0], unused -> new ArrayList<>())
          .add(Arrays.stream(row).skip(LABELS).mapToDouble(Double::parseDouble).toArray());
    }
  }

  @Override
  public List<Study> studies() {
    Supplier<List<List<Person>>> fixed = rounds(IntStream.of(HALF), this::halves);
    Supplier<List<List<Person>>> brief = rounds(laterSessions(), this::brief);
    List<Study> studies = new ArrayList<>();
    studies.add(
        new Study(
            fixed,
            Study.WHOLE_HALF,
            Protocol.of("CMU A", 1, LATER).against(NOVICE).baseline(6.3).target(5.0),
            Protocol.of("CMU B", 1, LATER).baseline(5.8),
            Protocol.of("CMU B", 10, LATER).baseline(3.6)));
    studies.add(
        new Study(
            rounds(laterSessions(), this::sliding),
            Study.WHOLE_HALF,
            Protocol.of("CMU A, sliding", 1, NEXT).against(NOVICE).baseline(3.1),
            Protocol.of("CMU B, sliding", 1, NEXT).baseline(3.5),
            Protocol.of("CMU B, sliding", 10, NEXT).baseline(1.6)));
    studies.add(
        new Study(
            brief,
            Study.WHOLE_HALF,
            Protocol.of("CMU C", 1, NEXT).baseline(5.3),
            Protocol.of("CMU C", 10, NEXT).baseline(2.7).target(2.0)));
    studies.add(new Study(brief, 0, Protocol.of("CMU C, alone", 10, NEXT).baseline(6.3)));
    Supplier<List<List<Person>>> hundred = rounds(IntStream.of(2 * SESSION), this::hundred);
    for (int members : new int[] {0, 3, Study.WHOLE_HALF}) {
      String name = "CMU 100" + Study.label(members);
      studies.add(
          new Study(
              hundred,
              members,
              Protocol.of(name, Engine.TYPINGS_TO_ASK, NEXT),
              Protocol.of(name, 10, NEXT),
              Protocol.of(name + ", stale", 10, LATER).against(NEXT)));
    }
    return studies;
  }

  private static IntStream laterSessions() {
    return IntStream.iterate(HALF, start -> start < ALL, start -> start + SESSION);
  }

  /** A round for each row at which the probes start. */
  private Supplier<List<List<Person>>> rounds(
      IntStream starts, BiFunction<String, Integer, Person> cast) {
    List<Integer> rows = starts.boxed().toList();
    return () ->
        rows.stream()
            .map(start -> timings.keySet().stream().map(name -> cast.apply(name, start)).toList())
            .toList();
  }

  private Person halves(String name, int start) {
    return person(
        name, 0, start, Map.of(LATER, probes(name, start, ALL), NOVICE, probes(name, 0, 5)));
  }

  private Person sliding(String name, int start) {
    return person(
        name,
        start - HALF,
        start,
        Map.of(NEXT, probes(name, start, start + SESSION), NOVICE, probes(name, 0, 5)));
  }

  private Person brief(String name, int start) {
    return person(
        name, start - SESSION, start - SESSION + 10, Map.of(NEXT, probes(name, start, start + 10)));
  }

  /** As on a real installation, the population is made of other people's first profiles. */
  private Person hundred(String name, int start) {
    Profiles own = enrol(name, IntStream.range(0, start));
    return new Person(
        name,
        0,
        own,
        own,
        Map.of(NEXT, probes(name, start, start + SESSION), LATER, probes(name, start, ALL)));
  }

  private Person person(String name, int from, int until, Map<String, List<Recording>> probes) {
    Profiles member = enrol(name, IntStream.iterate(0, row -> row < ALL, row -> row + 20));
    return new Person(name, 0, enrol(name, IntStream.range(from, until)), member, probes);
  }

  private Profiles enrol(String name, IntStream rows) {
    return new Recording(lines(name, rows, () -> 0)).enrol().profiles();
  }

  private List<Recording> probes(String name, int from, int until) {
    return List.of(new Recording(lines(name, IntStream.range(from, until), () -> 0)));
  }

  List<String> lines(String name, IntStream rows, DoubleSupplier noise) {
    List<double[]> own = timings.getOrDefault(name, List.of());
    return rows.mapToObj(row -> line(own.get(row), noise)).toList();
  }

  /** The noise, in milliseconds, is added to each hold and each down-down time. */
  private static String line(double[] row, DoubleSupplier noise) {
    var keys = new StringJoiner(",", "{\"trait\":\"keystrokes\",\"keys\":[", "]}");
    double down = 0;
    for (int hold = 0; hold < row.length; hold += 3) {
      double up = down + Math.max(0, 1000 * row[hold] + noise.getAsDouble());
      keys.add("[" + (float) down + "," + (float) up + "]");
      if (hold + 1 < row.length) {
        down += Math.max(0, 1000 * row[hold + 1] + noise.getAsDouble());
      }
    }
    return keys.toString();
  }

  @Override
  public Map<String, Number> checks() {
    Map<String, Number> checks =
        DataSet.honestRefusals(
            timings.keySet().stream().map(name -> lines(name, IntStream.range(0, ALL), () -> 0)));
    for (int noise : new int[] {2, 5, 10}) {
      checks.put("% of replays refused, with " + noise + " ms of noise", replaysRefused(noise));
    }
    checks.put("scaled Manhattan on CMU A, per user (published: 9.62)", scaledManhattan());
    return checks;
  }

  /** Each person's first 100 typings come again, in batches as a wallet sends them. */
  private double replaysRefused(int deviation) {
    var random = new Random(deviation);
    int batches = 0;
    int refused = 0;
    for (String name : timings.keySet()) {
      Profiles own = enrol(name, IntStream.range(0, 2 * SESSION));
      List<String> replay =
          lines(name, IntStream.range(0, 2 * SESSION), () -> deviation * random.nextGaussian());
      for (var batch : new Recording(replay).batches(Engine.TYPINGS_TO_ASK)) {
        batches++;
        try {
          Recording.ENGINE.enrol(own, batch);
        } catch (BadRecord e) {
          refused++;
        }
      }
    }
    return 100.0 * refused / batches;
  }

  /** The authors' best detector. Their figure checks the loader and {@link ErrorRates}. */
  double scaledManhattan() {
    double sum = 0;
    for (var user : timings.entrySet()) {
      List<double[]> enrolment = user.getValue().subList(0, HALF);
      double[] mean = new double[enrolment.get(0).length];
      double[] spread = new double[mean.length];
      Arrays.setAll(mean, j -> enrolment.stream().mapToDouble(row -> row[j]).sum() / HALF);
      Arrays.setAll(
          spread, j -> enrolment.stream().mapToDouble(row -> Math.abs(row[j] - mean[j])).sum());
      ToDoubleFunction<double[]> score =
          row ->
              -IntStream.range(0, row.length)
                  .mapToDouble(j -> Math.abs(row[j] - mean[j]) / spread[j])
                  .sum();
      var impostors =
          timings.entrySet().stream()
              .filter(other -> !other.getKey().equals(user.getKey()))
              .flatMap(other -> other.getValue().stream().limit(5));
      sum +=
          new ErrorRates(
                  user.getValue().stream().skip(HALF).mapToDouble(score),
                  impostors.mapToDouble(score))
              .equalErrorRate();
    }
    return sum / timings.size();
  }
}
