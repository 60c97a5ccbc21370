package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The features of a walk, for each window of a few seconds. */
final class Gait {
  private static final int RATE = 50;
  private static final int WINDOW = 5 * RATE;
  private static final Shape SHAPE = Shape.measured(Trait.GAIT, 6);

  private Gait() {}

  static Observation observe(String place, double[][] readings) throws BadRecord {
    if (Arrays.stream(readings).allMatch(r -> Arrays.equals(r, 1, 4, readings[0], 1, 4))) {
      throw new BadRecord(place, "is constant: the acceleration never changes");
    }
    List<float[]> samples = new ArrayList<>();
    float[] trace = new float[0];
    for (Series walk : new Series(readings).splitAtPauses(250)) {
      int count = (int) Math.round(walk.duration() * RATE / 1000) + 1;
      double[] size = new double[count];
      for (int axis = 1; axis <= 3 && count >= WINDOW; axis++) {
        double[] values = walk.resample(axis, count);
        Arrays.setAll(size, i -> Math.hypot(size[i], values[i]));
      }
      for (int start = 0; start + WINDOW <= count; start += WINDOW) {
        double[] window = Arrays.copyOfRange(size, start, start + WINDOW);
        double[] sorted = Stats.sorted(window);
        samples.add(
            Stats.floats(
                Stats.deviation(window),
                Stats.quantile(sorted, 0.05),
                Stats.quantile(sorted, 0.25),
                Stats.quantile(sorted, 0.5),
                Stats.quantile(sorted, 0.75),
                Stats.quantile(sorted, 0.95)));
        trace = Stats.floats(Arrays.copyOf(window, 32));
      }
    }
    return new Observation(place, SHAPE, samples, 5.0 * samples.size(), trace, false);
  }
}
