package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The features of one stroke: its timing, direction and bend. Position, length in pixels and the
 * level of pressure belong to the phone as much as to the person, so none is a feature.
 */
final class Swipe {
  private static final int PARTS = 6;
  private static final Shape SHAPE = Shape.measured(Trait.SWIPE, 7 + 3 * (PARTS - 1));

  /** Touch screens report at 30 Hz and more, often on an exact grid. */
  private static final double COARSE_STEP = 45;

  private static final int X = 1;
  private static final int Y = 2;
  private static final int PRESSURE = 3;

  private Swipe() {}

  /** Each point is time, x, y and perhaps pressure; the times are in order. */
  static Observation observe(String place, double[][] points) throws BadRecord {
    if (Arrays.stream(points).anyMatch(point -> point.length > PRESSURE && point[PRESSURE] < 0)) {
      throw new BadRecord(place, "has a negative pressure");
    }
    if (Arrays.stream(points).allMatch(p -> p[X] == points[0][X] && p[Y] == points[0][Y])) {
      throw new BadRecord(place, "is constant: the finger never moves");
    }
    Series series = new Series(points);
    if (Timer.ticksSlowerThan(COARSE_STEP, series.times())) {
      return Observation.blank(place, SHAPE, true);
    }
    double[] x = series.resample(X, PARTS + 1);
    double[] y = series.resample(Y, PARTS + 1);
    double[] travelled = new double[PARTS + 1];
    for (int i = 1; i <= PARTS; i++) {
      travelled[i] = travelled[i - 1] + Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    }
    double length = travelled[PARTS];
    if (length < 1e-9) {
      return Observation.blank(place, SHAPE, false);
    }
    double direction = Math.atan2(y[PARTS] - y[0], x[PARTS] - x[0]);
    double[] pressure = relativePressure(series);
    List<Double> features = new ArrayList<>();
    features.add(Math.log(series.duration() + 10));
    features.add(Math.sin(direction));
    features.add(Math.cos(direction));
    features.add(Math.sin(2 * direction));
    features.add(Math.log(1.001 - Math.hypot(x[PARTS] - x[0], y[PARTS] - y[0]) / length));
    features.add(Math.log(0.01 + travelled[1] / length));
    features.add(Math.log(1.01 - travelled[PARTS - 1] / length));
    for (int i = 1; i < PARTS; i++) {
      double aside = (y[i] - y[0]) * Math.cos(direction) - (x[i] - x[0]) * Math.sin(direction);
      features.add(travelled[i] / length);
      features.add(Stats.asinh(20 * aside / length));
      features.add(pressure[i]);
    }
    double[] trace =
        DoubleStream.concat(
                DoubleStream.of(series.duration()),
                DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)))
            .toArray();
    float[] sample = Stats.floats(features.stream().mapToDouble(Double::doubleValue).toArray());
    return Observation.single(place, SHAPE, sample, Stats.floats(trace));
  }

  /** Missing where the screen does not sense it, and reports one value throughout. */
  private static double[] relativePressure(Series series) {
    double[] pressure =
        series.has(PRESSURE) ? series.resample(PRESSURE, PARTS + 1) : new double[PARTS + 1];
    double mean = Stats.mean(pressure);
    boolean sensed = Stats.deviation(pressure) > 1e-6 * mean;
    return Arrays.stream(pressure).map(value -> sensed ? value / mean : Double.NaN).toArray();
  }
}
