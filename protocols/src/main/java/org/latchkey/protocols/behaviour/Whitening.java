package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shrinks the directions in which one person varies from sample to sample, such as overall speed,
 * so that what stays the same counts for more. Each column stays as close to itself as it can.
 */
final class Whitening {
  /** The cost grows with the cube of the width, so wide samples are whitened in parts. */
  private static final int MAX_PART = 100;

  private final List<double[][]> parts = new ArrayList<>();

  /**
   * Fits it.
   *
   * @param residuals each sample less its person's centre
   * @param weights theirs, which add up to 1
   * @param ridge a variance added to every column, against chance in small samples
   */
  Whitening(double[][] residuals, double[] weights, double ridge) {
    int width = residuals[0].length;
    for (int from = 0; from < width; from += MAX_PART) {
      int size = Math.min(MAX_PART, width - from);
      double[][] covariance = new double[size][size];
      for (int row = 0; row < residuals.length; row++) {
        double[] part = Arrays.copyOfRange(residuals[row], from, from + size);
        for (int i = 0; i < size; i++) {
          Matrices.addScaled(covariance[i], weights[row] * part[i], part, 0, size);
        }
      }
      for (int i = 0; i < size; i++) {
        covariance[i][i] += ridge;
      }
      parts.add(Matrices.inverseRoot(covariance));
    }
  }

  double[] apply(double[] row) {
    double[] white = new double[row.length];
    int from = 0;
    for (double[][] part : parts) {
      double[] product = Matrices.times(Arrays.copyOfRange(row, from, from + part.length), part);
      System.arraycopy(product, 0, white, from, part.length);
      from += part.length;
    }
    return white;
  }

  /** By how much it stretches a typical column. */
  double gain() {
    return Math.exp(
        parts.stream()
            .flatMapToDouble(part -> IntStream.range(0, part.length).mapToDouble(i -> part[i][i]))
            .map(Math::log)
            .average()
            .orElseThrow());
  }
}
