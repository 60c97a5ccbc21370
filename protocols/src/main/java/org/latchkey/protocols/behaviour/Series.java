package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Readings at uneven times. Each is a row whose first column is its time, in order. */
final class Series {
  private final double[][] rows;
  private final int width;

  /** Of readings that share a time, the last counts. */
  Series(double[][] readings) {
    List<double[]> distinct = new ArrayList<>();
    for (int i = 0; i < readings.length; i++) {
      if (i + 1 == readings.length || readings[i + 1][0] > readings[i][0]) {
        distinct.add(readings[i]);
      }
    }
    rows = distinct.toArray(double[][]::new);
    width = distinct.stream().mapToInt(row -> row.length).min().orElseThrow();
  }

  /** Whether every reading has that column. */
  boolean has(int column) {
    return column < width;
  }

  double[] times() {
    return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  }

  double duration() {
    return rows[rows.length - 1][0] - rows[0][0];
  }

  /** The stretches between pauses that are longer than that. */
  List<Series> splitAtPauses(double pause) {
    List<Series> stretches = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= rows.length; i++) {
      if (i == rows.length || rows[i][0] - rows[i - 1][0] > pause) {
        stretches.add(new Series(Arrays.copyOfRange(rows, start, i)));
        start = i;
      }
    }
    return stretches;
  }

  /** A column at evenly spaced times, from the first reading to the last. */
  double[] resample(int column, int count) {
    double[] values = new double[count];
    int before = 0;
    for (int i = 0; i < count; i++) {
      double time = rows[0][0] + duration() * i / (count - 1);
      while (before + 2 < rows.length && rows[before + 1][0] <= time) {
        before++;
      }
      double[] from = rows[before];
      double[] to = rows[Math.min(before + 1, rows.length - 1)];
      double share = to[0] > from[0] ? (time - from[0]) / (to[0] - from[0]) : 0;
      values[i] = from[column] + share * (to[column] - from[column]);
    }
    return values;
  }
}
