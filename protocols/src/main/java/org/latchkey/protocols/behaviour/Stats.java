package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.List;

/** Small statistics of arrays that are not empty. */
final class Stats {
  private Stats() {}

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** The mean of a power of the distance from the mean. */
  static double moment(double[] values, int order) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      double power = 1;
      for (int i = 0; i < order; i++) {
        power *= value - mean;
      }
      sum += power;
    }
    return sum / values.length;
  }

  static double deviation(double[] values) {
    return Math.sqrt(moment(values, 2));
  }

  static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Interpolates in sorted values. */
  static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** A column's values, less those that are missing; so it may be empty. */
  static double[] column(List<float[]> rows, int column) {
    double[] values = new double[rows.size()];
    int count = 0;
    for (float[] row : rows) {
      if (!Float.isNaN(row[column])) {
        values[count++] = row[column];
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** Like a logarithm for large values of either sign, and a straight line near zero. */
  static double asinh(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }

  static float[] floats(double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
