package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Brings columns of any unit and distribution to unit variance, and tames their outliers. */
final class Scaling {
  /** Farther than any real sample, and near enough to be a float. */
  private static final double LIMIT = 100;

  private final DoubleUnaryOperator[] columns;

  /** Ranks suit columns with several peaks, but cannot tell far out from just outside. */
  Scaling(double[][] rows, boolean byRank) {
    columns =
        Arrays.stream(Matrices.transpose(rows))
            .map(Stats::sorted)
            .map(sorted -> standardised(byRank ? rank(sorted) : squash(sorted), sorted))
            .toArray(DoubleUnaryOperator[]::new);
  }

  double[] apply(double[] row) {
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, j -> Math.max(-LIMIT, Math.min(LIMIT, columns[j].applyAsDouble(row[j]))));
    return scaled;
  }

  private static DoubleUnaryOperator standardised(DoubleUnaryOperator map, double[] values) {
    double[] mapped = Arrays.stream(values).map(map).toArray();
    double mean = Stats.mean(mapped);
    double deviation = Stats.deviation(mapped);
    return deviation > 1e-9 ? value -> (map.applyAsDouble(value) - mean) / deviation : value -> 0;
  }

  private static DoubleUnaryOperator squash(double[] sorted) {
    double median = Stats.quantile(sorted, 0.5);
    double quartiles = Stats.quantile(sorted, 0.75) - Stats.quantile(sorted, 0.25);
    double width = quartiles > 0 ? quartiles : Stats.deviation(sorted);
    return width > 0 ? value -> Stats.asinh((value - median) / width) : value -> 0;
  }

  /** The share of smaller values, through Tukey's approximation of the normal quantile. */
  private static DoubleUnaryOperator rank(double[] sorted) {
    return value -> {
      int twice = countBelow(sorted, value) + countBelow(sorted, Math.nextUp(value));
      double share = (twice + 1.0) / (2 * sorted.length + 2);
      return Math.pow(share, 0.14) - Math.pow(1 - share, 0.14);
    };
  }

  private static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
