package org.latchkey.tests.bench.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Malekzadeh and others' MotionSense: 24 people walk three times, a phone in a front pocket. */
final class Walkers implements DataSet {
  private static final double GRAVITY = 9.80665;
  private static final int MILLIS_A_READING = 20;
  private static final int WINDOW = 500;
  private static final int HOP = 125;
  private static final int ENROLMENT_TRIAL = 7;
  private static final List<Integer> TEST_TRIALS = List.of(8, 15);

  private static final String FULL = "with rotation";
  private static final String PLAIN = "without rotation";

  private record Reading(int trial, String acceleration, String rotation) {}

  private final Map<Integer, List<Reading>> readings = new TreeMap<>();
  private final List<List<Person>> people;

  Walkers(Table table) {
    for (String[] row : table.rows()) {
      var acceleration = new StringJoiner(",");
      var rotation = new StringJoiner(",");
      for (String axis : List.of("x", "y", "z")) {
        double inG =
            Double.parseDouble(table.cell(row, "acc_" + axis))
                + Double.parseDouble(table.cell(row, "grav_" + axis));
        acceleration.add(Float.toString((float) (GRAVITY * inG)));
        rotation.add(Float.valueOf(table.cell(row, "rot_" + axis)).toString());
      }
      readings
          .computeIfAbsent(table.integer(row, "subject"), unused -> new ArrayList<>())
          .add(
              new Reading(
                  table.integer(row, "trial"), acceleration.toString(), rotation.toString()));
    }
    people = List.of(readings.keySet().stream().map(this::person).toList());
  }

  @Override
  public List<Study> studies() {
    return List.of(
        new Study(
            () -> people,
            Study.WHOLE_HALF,
            Protocol.of("Gait", 1, FULL).baseline(2.5).target(2.0),
            Protocol.of("Gait", 3, FULL).baseline(1.5),
            Protocol.of("Gait, no gyroscope", 3, PLAIN)),
        new Study(() -> people, 3, Protocol.of("Gait" + Study.label(3), 3, FULL)),
        new Study(
            () -> people,
            0,
            Protocol.of("Gait, alone", 1, FULL).baseline(6.4),
            Protocol.of("Gait, alone", 3, FULL)));
  }

  private Person person(int subject) {
    return new Person(
        Integer.toString(subject),
        0,
        new Recording(windows(subject, ENROLMENT_TRIAL, HOP, true)).enrol().profiles(),
        new Recording(windows(subject, ENROLMENT_TRIAL, 2 * HOP, true)).enrol().profiles(),
        Map.of(FULL, probes(subject, true), PLAIN, probes(subject, false)));
  }

  private List<Recording> probes(int subject, boolean rotation) {
    return TEST_TRIALS.stream()
        .map(trial -> new Recording(windows(subject, trial, WINDOW, rotation)))
        .toList();
  }

  /** A record for each ten seconds. */
  private List<String> windows(int subject, int trial, int hop, boolean rotation) {
    List<Reading> walk =
        readings.getOrDefault(subject, List.of()).stream()
            .filter(reading -> reading.trial() == trial)
            .toList();
    List<String> lines = new ArrayList<>();
    for (int start = 0; start + WINDOW <= walk.size(); start += hop) {
      var samples = new StringJoiner("],[", "{\"trait\":\"gait\",\"samples\":[[", "]]}");
      for (int i = 0; i < WINDOW; i++) {
        Reading reading = walk.get(start + i);
        samples.add(
            i * MILLIS_A_READING
                + ","
                + reading.acceleration()
                + (rotation ? "," + reading.rotation() : ""));
      }
      lines.add(samples.toString());
    }
    return lines;
  }

  @Override
  public Map<String, Number> checks() {
    return DataSet.honestRefusals(
        readings.keySet().stream()
            .map(
                subject ->
                    Stream.concat(Stream.of(ENROLMENT_TRIAL), TEST_TRIALS.stream())
                        .flatMap(trial -> windows(subject, trial, WINDOW, true).stream())
                        .toList()));
  }
}
