package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Describes a few seconds of one evenly sampled signal: its distribution and its spectrum. */
final class Signal {
  private static final double[] QUANTILES = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** Each is 1 Hz wide, around 1 to 10 Hz. */
  private static final int BANDS = 10;

  private static final int STEPS_A_BAND = 10;

  static final int FEATURES = 4 + QUANTILES.length + BANDS;

  private Signal() {}

  /** All are missing for a flat signal, as from a sensor that the phone lacks. */
  static double[] features(double[] values, int rate) {
    double mean = Stats.mean(values);
    double deviation = Stats.deviation(values);
    if (deviation < 1e-6) {
      return DoubleStream.generate(() -> Double.NaN).limit(FEATURES).toArray();
    }
    double[] standard = Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
    DoubleStream.Builder features = DoubleStream.builder();
    features.add(mean).add(Math.log(deviation));
    features.add(Stats.moment(standard, 3)).add(Math.log(Stats.moment(standard, 4)));
    double[] sorted = Stats.sorted(values);
    Arrays.stream(QUANTILES).forEach(share -> features.add(Stats.quantile(sorted, share)));
    double[] bands = bands(standard, rate);
    double total = Arrays.stream(bands).sum() + 1e-12;
    Arrays.stream(bands).forEach(power -> features.add(Math.log(power / total + 1e-6)));
    return features.build().toArray();
  }

  private static double[] bands(double[] values, int rate) {
    double[] tapered = new double[values.length];
    Arrays.setAll(
        tapered, i -> values[i] * (1 - Math.cos(2 * Math.PI * i / (values.length - 1))) / 2);
    double[] bands = new double[BANDS];
    for (int step = 0; step < BANDS * STEPS_A_BAND; step++) {
      double hertz = 0.5 + (step + 0.5) / STEPS_A_BAND;
      bands[step / STEPS_A_BAND] += power(tapered, 2 * Math.PI * hertz / rate);
    }
    return bands;
  }

  /** At one frequency, in radians a sample, by Goertzel's recurrence. */
  private static double power(double[] values, double frequency) {
    double factor = 2 * Math.cos(frequency);
    double last = 0;
    double before = 0;
    for (double value : values) {
      double next = value + factor * last - before;
      before = last;
      last = next;
    }
    return Math.max(0, last * last + before * before - factor * last * before);
  }
}
