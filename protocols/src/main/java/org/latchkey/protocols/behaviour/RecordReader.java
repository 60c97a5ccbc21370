package org.latchkey.protocols.behaviour;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Checks one record's form and limits, and only then has its features computed. */
final class RecordReader {
  static final int MAX_POINTS = 10_000;
  static final int MAX_READINGS = 120_000;
  static final int MAX_FEATURES = 600;
  static final int MAX_NAME_BYTES = 20_000;
  static final int MAX_MINUTES = 30;

  /** Far beyond any screen or sensor, and small enough that no power of it overflows. */
  private static final double MAX_MEASUREMENT = 1e7;

  private static final double MAX_FEATURE = 1e30;

  private final String place;
  private final Json record;

  private RecordReader(String place, Json record) {
    this.place = place;
    this.record = record;
  }

  static Observation read(String place, Json record) throws BadRecord {
    try {
      return new RecordReader(place, record.named("record")).read();
    } catch (FormatException e) {
      throw new BadRecord(place, "is malformed: " + e.problem());
    }
  }

  private Observation read() throws FormatException, BadRecord {
    String name = record.get("trait").string();
    Trait trait =
        Arrays.stream(Trait.values())
            .filter(known -> known.wireName().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new BadRecord(place, "has an unknown trait: use keystrokes, swipe or gait"));
    String member =
        switch (trait) {
          case KEYSTROKES -> "keys";
          case SWIPE -> "points";
          case GAIT -> "samples";
        };
    if (record.has("features") && !record.has(member)) {
      return features(trait);
    }
    return switch (trait) {
      case KEYSTROKES -> Typing.observe(place, keys(member));
      case SWIPE -> Swipe.observe(place, rows(member, MAX_POINTS, 3, 4));
      case GAIT -> Gait.observe(place, rows(member, MAX_READINGS, 4, 7));
    };
  }

  private double[][] keys(String member) throws FormatException, BadRecord {
    double[][] keys = rows(member, Typing.MAX_KEYS, 2, 2);
    for (double[] key : keys) {
      requireTime(key[1]);
    }
    return keys;
  }

  /** Rows of either width, each beginning with its time. */
  private double[][] rows(String member, int maxRows, int narrow, int wide)
      throws FormatException, BadRecord {
    Json list = record.get(member);
    requireCount(list.size(), maxRows, member);
    double[][] rows = list.list(Json::numbers).toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != narrow && rows[i].length != wide) {
        String width = narrow == wide ? "" + narrow : narrow + " or " + wide;
        throw list.error("must be lists of " + width + " numbers");
      }
      for (double value : rows[i]) {
        requireNumber(value, MAX_MEASUREMENT);
      }
      requireTime(rows[i][0]);
      if (i > 0 && rows[i][0] < rows[i - 1][0]) {
        throw new BadRecord(
            place,
            "is out of order: time runs backwards at entry " + (i + 1) + " of its " + member);
      }
    }
    return rows;
  }

  private Observation features(Trait trait) throws FormatException, BadRecord {
    Json features = record.get("features");
    requireCount(features.names().size(), MAX_FEATURES, "features");
    List<String> names = features.names().stream().sorted().toList();
    if (String.join("", names).getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new BadRecord(
          place, "is oversized: its features' names have over " + MAX_NAME_BYTES + " bytes");
    }
    double[] values = new double[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = features.get(names.get(i)).named("a feature").number();
      requireNumber(values[i], MAX_FEATURE);
    }
    if (values.length > 2 && Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw new BadRecord(place, "is constant: every feature has the same value");
    }
    // Whatever their units, differences of logarithms are comparable.
    double[] trace = Arrays.stream(values).map(value -> Stats.asinh(1000 * value)).toArray();
    return Observation.single(
        place, Shape.named(trait, names), Stats.floats(values), Stats.floats(trace));
  }

  private void requireCount(int count, int max, String things) throws BadRecord {
    if (count == 0) {
      throw new BadRecord(place, "is empty: it has no " + things);
    }
    if (count > max) {
      throw new BadRecord(place, "is oversized: it has more than " + max + " " + things);
    }
  }

  private void requireNumber(double value, double max) throws BadRecord {
    if (!Double.isFinite(value)) {
      throw new BadRecord(place, "has a non-finite number");
    }
    if (Math.abs(value) > max) {
      throw new BadRecord(place, "has an oversized number");
    }
  }

  private void requireTime(double time) throws BadRecord {
    if (time < 0) {
      throw new BadRecord(place, "has a negative time");
    }
    if (time > MAX_MINUTES * 60_000) {
      throw new BadRecord(place, "is oversized: it lasts more than " + MAX_MINUTES + " minutes");
    }
  }
}
