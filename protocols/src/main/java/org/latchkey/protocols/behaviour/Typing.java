package org.latchkey.protocols.behaviour;

import java.util.Arrays;

/** The features of one typing of the phrase: for each key, its hold and the way to the next. */
final class Typing {
  static final int MIN_KEYS = 2;
  static final int MAX_KEYS = 100;

  /** A 60 Hz clock costs little accuracy, and is common; anything slower is coarse. */
  private static final double COARSE_STEP = 30;

  private Typing() {}

  static int keys(Shape shape) {
    return (shape.width() + 2) / 3;
  }

  /** Each key is its down and up time; the down times are in order. */
  static Observation observe(String place, double[][] keys) throws BadRecord {
    int count = keys.length;
    if (count < MIN_KEYS) {
      throw new BadRecord(place, "has one key, and a rhythm needs at least " + MIN_KEYS);
    }
    double[] holds = new double[count];
    double[] steps = new double[count - 1];
    for (int i = 0; i < count; i++) {
      holds[i] = keys[i][1] - keys[i][0];
      if (holds[i] < 0) {
        throw new BadRecord(
            place, "is out of order: key " + (i + 1) + " is held for a negative time");
      }
      if (i > 0) {
        steps[i - 1] = keys[i][0] - keys[i - 1][0];
      }
    }
    if (Stats.deviation(holds) < 0.01 && Stats.deviation(steps) < 0.01) {
      throw new BadRecord(place, "is constant: every key has the same timing");
    }
    Shape shape = Shape.measured(Trait.KEYSTROKES, 3 * count - 2);
    if (Timer.ticksSlowerThan(
        COARSE_STEP, Arrays.stream(keys).flatMapToDouble(Arrays::stream).toArray())) {
      return Observation.blank(place, shape, true);
    }
    double[] features = new double[shape.width()];
    double[] trace = Arrays.copyOf(holds, 2 * count - 1);
    for (int i = 0; i < count; i++) {
      features[3 * i] = Math.log(holds[i] + 10);
      if (i < steps.length) {
        features[3 * i + 1] = Math.log(steps[i] + 10);
        features[3 * i + 2] = Stats.asinh((steps[i] - holds[i]) / 100);
        trace[count + i] = steps[i];
      }
    }
    return Observation.single(place, shape, Stats.floats(features), Stats.floats(trace));
  }
}
