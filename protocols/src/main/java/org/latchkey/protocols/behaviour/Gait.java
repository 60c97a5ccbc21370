package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The features of a walk, for each window of a few seconds. They describe five signals that do not
 * depend on how the phone lies: acceleration upwards, sideways and in all, and rotation in all and
 * about the vertical.
 */
final class Gait {
  private static final int RATE = 50;
  private static final int WINDOW = 5 * RATE;
  private static final int HOP = 125;

  /** Two strides, the least in which a rhythm shows. */
  private static final int MIN_WINDOW = 2 * RATE;

  private static final int SIGNALS = 5;
  private static final Shape SHAPE = Shape.measured(Trait.GAIT, SIGNALS * Signal.FEATURES);

  /** Nothing is interpolated across a longer silence, in milliseconds. */
  private static final double PAUSE = 250;

  /** With fewer distinct times a second, the sensor or its clock is too slow to show steps. */
  private static final double MIN_RATE = 15;

  /** A phone that shakes less than this share of gravity is not being carried on a walk. */
  private static final double MIN_SHAKE = 0.03;

  private static final int TRACE_WIDTH = 32;
  private static final int ACCELERATION = 1;
  private static final int ROTATION = 4;

  private Gait() {}

  /** Each reading is time, acceleration and perhaps rotation; the times are in order. */
  static Observation observe(String place, double[][] readings) throws BadRecord {
    if (Arrays.stream(readings)
        .allMatch(
            row ->
                Arrays.equals(row, ACCELERATION, ROTATION, readings[0], ACCELERATION, ROTATION))) {
      throw new BadRecord(place, "is constant: the acceleration never changes");
    }
    List<float[]> samples = new ArrayList<>();
    float[] trace = new float[0];
    int walked = 0;
    boolean coarse = false;
    for (Series stretch : new Series(readings).splitAtPauses(PAUSE)) {
      int count = (int) Math.round(stretch.duration() * RATE / 1000) + 1;
      if (count < MIN_WINDOW) {
        continue;
      }
      double rate = (stretch.times().length - 1) * 1000 / stretch.duration();
      if (rate < MIN_RATE) {
        coarse = true;
        continue;
      }
      int finer = (int) Math.max(1, Math.min(8, Math.round(rate / RATE)));
      double[][] acceleration = vectors(stretch, ACCELERATION, count, finer);
      double[][] rotation =
          stretch.has(ROTATION) ? vectors(stretch, ROTATION, count, finer) : new double[count][3];
      int length = Math.min(WINDOW, count);
      int hops = (count - length + HOP / 2) / HOP;
      int covered = 0;
      for (int hop = 0; hop <= hops; hop++) {
        int from = hops == 0 ? 0 : (count - length) * hop / hops;
        int until = hops == 0 ? count : from + length;
        double[][] window = Arrays.copyOfRange(acceleration, from, until);
        double[] size = lengths(window);
        if (Stats.deviation(size) > MIN_SHAKE * Stats.mean(size)) {
          samples.add(features(window, Arrays.copyOfRange(rotation, from, until)));
          walked += until - Math.max(from, covered);
          covered = until;
          trace = trace.length > 0 ? trace : trace(size);
        }
      }
    }
    return new Observation(
        place, SHAPE, samples, (double) walked / RATE, trace, coarse && samples.isEmpty());
  }

  /** Three columns at the common rate. A faster sensor's readings are averaged, not dropped. */
  private static double[][] vectors(Series series, int firstColumn, int count, int finer) {
    double[][] vectors = new double[count][3];
    for (int axis = 0; axis < 3; axis++) {
      double[] values = series.resample(firstColumn + axis, count * finer);
      for (int i = 0; i < values.length; i++) {
        vectors[i / finer][axis] += values[i] / finer;
      }
    }
    return vectors;
  }

  private static float[] features(double[][] acceleration, double[][] rotation) {
    // Over whole strides, all that is left of the acceleration is gravity.
    double[] gravity =
        Arrays.stream(Matrices.transpose(acceleration)).mapToDouble(Stats::mean).toArray();
    double[] size = lengths(acceleration);
    double[] upwards = along(gravity, acceleration);
    double[] sideways = new double[size.length];
    Arrays.setAll(
        sideways, i -> Math.sqrt(Math.max(0, size[i] * size[i] - upwards[i] * upwards[i])));
    return Stats.floats(
        List.of(upwards, sideways, size, lengths(rotation), along(gravity, rotation)).stream()
            .flatMapToDouble(signal -> Arrays.stream(Signal.features(signal, RATE)))
            .toArray());
  }

  private static float[] trace(double[] size) {
    float[] trace = new float[TRACE_WIDTH];
    for (int i = 0; i < TRACE_WIDTH; i++) {
      trace[i] = (float) size[i * (MIN_WINDOW / TRACE_WIDTH)];
    }
    return trace;
  }

  private static double[] lengths(double[][] vectors) {
    return Arrays.stream(vectors).mapToDouble(vector -> Math.sqrt(dot(vector, vector))).toArray();
  }

  private static double[] along(double[] direction, double[][] vectors) {
    double length = Math.sqrt(dot(direction, direction)) + 1e-12;
    return Arrays.stream(vectors).mapToDouble(vector -> dot(vector, direction) / length).toArray();
  }

  private static double dot(double[] one, double[] other) {
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
  }
}
