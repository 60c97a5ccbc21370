package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Scores a batch by how far its centre lies from the profile's, in units of the user's own spread.
 * It needs no population, and so has to assume how far away other people are.
 */
final class Likeness {
  /** One feature that is far out must not decide alone. */
  private static final double MAX_DEVIATION = 3;

  /** How much people differ in their distance from the user, as a deviation of its logarithm. */
  private static final double STRANGER_VARIETY = 0.2;

  /** The usual spread of a typist's timings, and the least, both as shares. */
  private static final double USUAL_TIMING_SPREAD = 0.2;

  private static final double LEAST_TIMING_SPREAD = 0.03;
  private static final double NORMAL_AT_ONE_PERCENT = 2.33;

  /** Strangers thin out faster than a normal tail, which loses about one decade a deviation. */
  private static final double DECADES_A_DEVIATION = 1.5;

  private static final double SMALL_PROFILE = 5;
  private static final double RIDGE = 0.3;

  private final double[] centre;
  private final double[] spread;
  private final Whitening whitening;
  private final double strangerDistance;
  private final double strangerVariety;

  /** The profile's rows come oldest first. */
  Likeness(Shape shape, double[][] rows) {
    Method method = Method.of(shape.trait());
    boolean timings = shape.isTimings();
    double[] weights = weights(rows.length, method.drifts());
    double[][] columns = Matrices.transpose(rows);
    centre = Arrays.stream(columns).mapToDouble(column -> midMean(column, weights)).toArray();
    spread = new double[centre.length];
    for (int j = 0; j < spread.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        spread[j] += weights[i] * Math.abs(columns[j][i] - centre[j]);
      }
      spread[j] = timings ? Math.hypot(spread[j], LEAST_TIMING_SPREAD) : spread[j];
      spread[j] = spread[j] > 1e-9 * Math.abs(centre[j]) ? spread[j] : 0;
    }
    double effectiveRows = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
    whitening =
        new Whitening(
            Arrays.stream(rows).map(this::deviations).toArray(double[][]::new),
            weights,
            RIDGE + centre.length / (2 * effectiveRows));

    long varying = Math.max(1, Arrays.stream(spread).filter(value -> value > 0).count());
    // A small profile underrates its own spread, which makes everybody look farther away.
    double distance = method.strangerDistance() * Math.sqrt(1 + SMALL_PROFILE / rows.length);
    if (timings) {
      // Others are more of a steady typist's spreads away than of an erratic one's.
      double typical = Math.exp(Stats.mean(Arrays.stream(spread).map(Math::log).toArray()));
      distance *= Math.sqrt(USUAL_TIMING_SPREAD / typical);
    }
    strangerDistance = distance * varying * whitening.gain();
    // With few features, somebody is close by chance more often.
    strangerVariety = Math.sqrt(STRANGER_VARIETY * STRANGER_VARIETY + 1.0 / varying);
  }

  /** On the scale of {@link Judgement#score}. */
  double score(double[][] batch) {
    double[] even = weights(batch.length, false);
    double[] middle =
        batch.length == 1
            ? batch[0]
            : Arrays.stream(Matrices.transpose(batch))
                .mapToDouble(column -> midMean(column, even))
                .toArray();
    double distance = 0;
    for (double deviation : whitening.apply(deviations(middle))) {
      distance += Math.abs(deviation);
    }
    if (Arrays.stream(spread).allMatch(value -> value == 0)) {
      return Judgement.NO_EVIDENCE;
    }
    double normal = -Math.log(distance / strangerDistance + 1e-3) / strangerVariety;
    return 2 + DECADES_A_DEVIATION * (normal - NORMAL_AT_ONE_PERCENT);
  }

  private double[] deviations(double[] row) {
    double[] deviations = new double[row.length];
    for (int j = 0; j < row.length; j++) {
      double deviation = spread[j] > 0 ? Stats.asinh((row[j] - centre[j]) / spread[j]) : 0;
      deviations[j] = Math.max(-MAX_DEVIATION, Math.min(MAX_DEVIATION, deviation));
    }
    return deviations;
  }

  /** They add up to 1. Where the trait drifts, the last 40 to 75 rows carry most of the weight. */
  private static double[] weights(int count, boolean drifts) {
    double decay = drifts ? Math.min(1 / 40.0, 4.0 / count) : 0;
    double[] weights = IntStream.range(0, count).mapToDouble(i -> Math.exp(decay * i)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** The weighted mean of the middle half. */
  private static double midMean(double[] values, double[] weights) {
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
    double below = 0;
    double sum = 0;
    for (int i : order) {
      sum += values[i] * Math.max(0, Math.min(below + weights[i], 0.75) - Math.max(below, 0.25));
      below += weights[i];
    }
    return 2 * sum;
  }
}
