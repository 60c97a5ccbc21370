package org.latchkey.tests.bench.behaviour;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The errors of accepting every score at or above a threshold, in percent. */
public final class ErrorRates {
  private final double[] genuine;
  private final double[] impostor;

  /** Neither may be empty. */
  public ErrorRates(DoubleStream genuine, DoubleStream impostor) {
    this.genuine = genuine.sorted().toArray();
    this.impostor = impostor.sorted().toArray();
  }

  /** Where false accepts equal false rejects, interpolated between two thresholds. */
  public double equalErrorRate() {
    double[] thresholds =
        DoubleStream.concat(
                DoubleStream.concat(Arrays.stream(genuine), Arrays.stream(impostor)),
                DoubleStream.of(Double.POSITIVE_INFINITY))
            .sorted()
            .toArray();
    double lastRejects = 0;
    double lastGap = 100;
    for (double threshold : thresholds) {
      double rejects = percentBelow(genuine, threshold);
      double gap = falseAccepts(threshold) - rejects;
      if (gap <= 0) {
        return lastRejects + (rejects - lastRejects) * lastGap / (lastGap - gap);
      }
      lastRejects = rejects;
      lastGap = gap;
    }
    throw new IllegalStateException("A score is not finite.");
  }

  /** At the lowest threshold that accepts at most one impostor in a hundred. */
  public double falseRejectsAtOnePercent() {
    return percentBelow(
        genuine, Math.nextUp(impostor[impostor.length - 1 - impostor.length / 100]));
  }

  public double falseAccepts(double threshold) {
    return 100 - percentBelow(impostor, threshold);
  }

  private static double percentBelow(double[] sorted, double threshold) {
    int found = Arrays.binarySearch(sorted, threshold);
    int below = found < 0 ? -found - 1 : found;
    while (below > 0 && sorted[below - 1] >= threshold) {
      below--;
    }
    return 100.0 * below / sorted.length;
  }
}
