package org.latchkey.tests.bench.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Frank and others' Touchalytics: 41 people's strokes in up to seven sessions. It has features and
 * no touch points, so every column but the labels is sent as it stands.
 */
final class Swipers implements DataSet {
  private static final Set<String> LABELS = Set.of("user", "doc", "phone");
  private static final int STROKES_A_MEMBER = 30;
  private static final String PROBES = "probes";

  private record Stroke(int session, int phone, String line) {}

  private final Map<Integer, List<Stroke>> strokes = new TreeMap<>();

  Swipers(Table table) {
    for (String[] row : table.rows()) {
      if (Arrays.stream(row).mapToDouble(Double::parseDouble).allMatch(Double::isFinite)) {
        String line =
            table.header().stream()
                .filter(column -> !LABELS.contains(column))
                .map(column -> "\"" + column + "\":" + Double.valueOf(table.cell(row, column)))
                .collect(Collectors.joining(",", "{\"trait\":\"swipe\",\"features\":{", "}}"));
        strokes
            .computeIfAbsent(table.integer(row, "user"), unused -> new ArrayList<>())
            .add(new Stroke(table.integer(row, "doc"), table.integer(row, "phone"), line));
      }
    }
  }

  @Override
  public List<Study> studies() {
    return List.of(
        new Study(
            this::sameDay,
            Study.WHOLE_HALF,
            Protocol.of("Swipes, same day", 1, PROBES).baseline(14.9),
            Protocol.of("Swipes, same day", 11, PROBES).baseline(10.5).target(8.5),
            Protocol.of("Swipes, same phone", 11, PROBES).onSamePhone().baseline(15.3)),
        new Study(
            () -> people(List.of(1, 2, 3, 4, 5), List.of(6, 7)),
            Study.WHOLE_HALF,
            Protocol.of("Swipes, week later", 11, PROBES).baseline(13.2)),
        new Study(this::sameDay, 0, Protocol.of("Swipes, alone", 11, PROBES).baseline(16.4)));
  }

  private List<List<Person>> sameDay() {
    return people(List.of(1, 2, 4), List.of(3, 5));
  }

  private List<List<Person>> people(List<Integer> enrolment, List<Integer> test) {
    List<Person> people = new ArrayList<>();
    strokes.forEach(
        (user, all) -> {
          List<String> own = lines(all, enrolment);
          List<String> few =
              IntStream.range(0, STROKES_A_MEMBER)
                  .mapToObj(i -> own.get((2 * i + 1) * own.size() / (2 * STROKES_A_MEMBER)))
                  .toList();
          List<Recording> probes =
              test.stream()
                  .map(session -> lines(all, List.of(session)))
                  .filter(lines -> !lines.isEmpty())
                  .map(Recording::new)
                  .toList();
          people.add(
              new Person(
                  user.toString(),
                  all.get(0).phone(),
                  new Recording(own).enrol().profiles(),
                  new Recording(few).enrol().profiles(),
                  Map.of(PROBES, probes)));
        });
    return List.of(people);
  }

  private static List<String> lines(List<Stroke> strokes, List<Integer> sessions) {
    return strokes.stream()
        .filter(stroke -> sessions.contains(stroke.session()))
        .map(Stroke::line)
        .toList();
  }

  @Override
  public Map<String, Number> checks() {
    return DataSet.honestRefusals(
        strokes.values().stream().map(all -> all.stream().map(Stroke::line).toList()));
  }
}
