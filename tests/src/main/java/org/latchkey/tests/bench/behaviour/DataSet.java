package org.latchkey.tests.bench.behaviour;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A public data set, with the studies that are run on it. */
public interface DataSet {
  /** Where each lies in the data folder, and how it is read. */
  enum Source {
    KEYSTROKES("keystrokes-cmu/DSL-StrongPasswordData.csv.gz"),
    SWIPES("swipes-touchalytics/strokes.csv.gz"),
    GAIT("gait-motionsense/walking.csv.gz");

    private final String path;

    Source(String path) {
      this.path = path;
    }

    public Path in(Path folder) {
      return folder.resolve(path);
    }

    public DataSet read(Path folder) throws IOException {
      Table table = Table.read(in(folder));
      return switch (this) {
        case KEYSTROKES -> new Typists(table);
        case SWIPES -> new Swipers(table);
        case GAIT -> new Walkers(table);
      };
    }
  }

  List<Study> studies();

  /** Figures that are not the engine's error rates, by name. */
  Map<String, Number> checks();

  /** Enrols all of each person's records in order, and counts those that are refused. */
  static Map<String, Number> honestRefusals(Stream<List<String>> people) {
    List<Recording.Enrolment> enrolments =
        people.parallel().map(lines -> new Recording(lines).enrol()).toList();
    Map<String, Number> counts = new LinkedHashMap<>();
    counts.put("honest records", enrolments.stream().mapToInt(Recording.Enrolment::records).sum());
    counts.put(
        "honest records refused as copies",
        enrolments.stream().mapToInt(Recording.Enrolment::refused).sum());
    return counts;
  }
}
