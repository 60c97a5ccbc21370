package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.List;

/** How alike a sample is to each known one, by a metric learned from the known ones' people. */
final class Kernel {
  /** Two samples at the mean distance are exp(-1.5) alike. */
  private static final double SHARPNESS = 1.5;

  private static final double RIDGE = 0.1;

  /** The user's part in deciding what varies within a person. */
  private static final double OWN_SHARE = 0.15;

  private final Scaling scaling;
  private final Whitening whitening;
  private final double[] emphasis;
  private final double[][] known;
  private final float[][] columns;
  private final double decay;

  /** Each person's rows, the user's first. */
  Kernel(List<double[][]> people, boolean hasModes) {
    double[][] rows = people.stream().flatMap(Arrays::stream).toArray(double[][]::new);
    scaling = new Scaling(rows, hasModes);
    double[][] scaled = Arrays.stream(rows).map(scaling::apply).toArray(double[][]::new);
    whitening = withinPeople(people, scaled);
    double[][] white = Arrays.stream(scaled).map(whitening::apply).toArray(double[][]::new);
    emphasis =
        Arrays.stream(Matrices.transpose(white))
            .mapToDouble(column -> hasModes ? emphasis(people, column) : 1)
            .toArray();
    known = Arrays.stream(white).map(this::emphasised).toArray(double[][]::new);
    columns = Arrays.stream(Matrices.transpose(known)).map(Stats::floats).toArray(float[][]::new);
    decay = SHARPNESS / Math.max(1e-9, meanDistance(columns));
  }

  private static Whitening withinPeople(List<double[][]> people, double[][] rows) {
    double[][] residuals = new double[rows.length][];
    double[] weights = new double[rows.length];
    int own = people.get(0).length;
    int from = 0;
    for (double[][] person : people) {
      int until = from + person.length;
      double[] centre =
          Arrays.stream(Matrices.transpose(Arrays.copyOfRange(rows, from, until)))
              .mapToDouble(Stats::mean)
              .toArray();
      for (int i = from; i < until; i++) {
        residuals[i] = rows[i].clone();
        Matrices.addScaled(residuals[i], -1, centre, 0, centre.length);
        weights[i] = i < own ? OWN_SHARE / own : (1 - OWN_SHARE) / (rows.length - own);
      }
      from = until;
    }
    return new Whitening(residuals, weights, RIDGE);
  }

  /** A gentle preference for columns that vary more between people than within one. */
  private static double emphasis(List<double[][]> people, double[] column) {
    double[] means = new double[people.size()];
    double within = 0;
    int from = 0;
    for (int person = 0; person < means.length; person++) {
      double[] values = Arrays.copyOfRange(column, from, from + people.get(person).length);
      means[person] = Stats.mean(values);
      within += Stats.moment(values, 2) / means.length;
      from += values.length;
    }
    return Math.sqrt(Math.sqrt(Stats.moment(means, 2) / (within + RIDGE)));
  }

  private double[] emphasised(double[] row) {
    double[] weighted = new double[row.length];
    Arrays.setAll(weighted, j -> emphasis[j] * row[j]);
    return weighted;
  }

  /** Over all pairs: in a sorted column, each value exceeds as many others as stand before it. */
  private static double meanDistance(float[][] columns) {
    int count = columns[0].length;
    double sum = 0;
    for (float[] column : columns) {
      float[] sorted = column.clone();
      Arrays.sort(sorted);
      for (int i = 0; i < count; i++) {
        sum += sorted[i] * (2.0 * i - count + 1);
      }
    }
    return 2 * sum / count / count;
  }

  /** The known samples against each other; only the upper triangle is filled. */
  double[][] gram() {
    double[][] gram = new double[known.length][];
    Arrays.setAll(gram, i -> similarities(known[i], i));
    return gram;
  }

  double[] similarities(double[] row) {
    return similarities(emphasised(whitening.apply(scaling.apply(row))), 0);
  }

  private double[] similarities(double[] point, int from) {
    float[] distances = new float[known.length];
    for (int j = 0; j < columns.length; j++) {
      float[] column = columns[j];
      float value = (float) point[j];
      for (int i = from; i < distances.length; i++) {
        distances[i] += Math.abs(column[i] - value);
      }
    }
    double[] similarities = new double[distances.length];
    for (int i = from; i < distances.length; i++) {
      similarities[i] = Math.exp(-decay * distances[i]);
    }
    return similarities;
  }
}
