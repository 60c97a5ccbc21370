package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the copy check keeps of one trait's latest records, whatever their verdict was.
 *
 * <p>A copy is far closer to one earlier record than to the next few. An honest repeat is about
 * equally close to several, however steady its maker is.
 */
record Traces(List<float[]> rows) {
  static final Traces NONE = new Traces(List.of());

  private static final int MAX_VALUES = 10_000;
  private static final int NEIGHBOURS = 5;

  /** With fewer values, honest records coincide. */
  private static final int MIN_WIDTH = 5;

  /** Nobody repeats eight keys or more to within this many milliseconds on average. */
  private static final double SAME_TYPING = 2;

  private static final int EIGHT_KEYS = 15;

  /** The steadiest typists come this close to an earlier typing, though seldom to only one. */
  private static final double SIMILAR_TYPING = 8;

  private static final double SIMILAR_RATIO = 0.6;

  /** Other traces have no common unit, so only the ratio can tell. */
  private static final double COPY_RATIO = 0.01;

  enum Resemblance {
    NONE,
    /** Rare by chance, so a batch of them is a replay with noise. */
    SUSPECT,
    COPY
  }

  /** A record's trace in a profile's terms, so that an added feature does not disguise it. */
  static float[] of(Observation record, Shape shape) {
    return shape.isNamed() && shape.takes(record.shape())
        ? shape.adopt(record.shape(), record.trace())
        : record.trace();
  }

  Traces with(List<float[]> traces) {
    List<float[]> all = new ArrayList<>(rows);
    traces.stream().filter(trace -> trace.length >= MIN_WIDTH).forEach(all::add);
    int first = all.size();
    for (int values = 0; first > 0 && values + all.get(first - 1).length <= MAX_VALUES; first--) {
      values += all.get(first - 1).length;
    }
    return new Traces(List.copyOf(all.subList(first, all.size())));
  }

  Resemblance compare(float[] trace, Shape shape) {
    double[] nearest = new double[NEIGHBOURS];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (float[] other : rows) {
      double distance =
          other.length == trace.length
              ? distance(trace, other, nearest[NEIGHBOURS - 1])
              : Double.NaN;
      if (distance < nearest[NEIGHBOURS - 1]) {
        nearest[NEIGHBOURS - 1] = distance;
        Arrays.sort(nearest);
      }
    }
    double farthest = nearest[NEIGHBOURS - 1];
    double ratio = Double.isFinite(farthest) ? nearest[0] / farthest : 1;
    boolean phrase = shape.isTimings() && trace.length >= EIGHT_KEYS;
    if (phrase ? nearest[0] <= SAME_TYPING : (nearest[0] == 0 || ratio < COPY_RATIO)) {
      return Resemblance.COPY;
    }
    return phrase && nearest[0] <= SIMILAR_TYPING && ratio < SIMILAR_RATIO
        ? Resemblance.SUSPECT
        : Resemblance.NONE;
  }

  /** The mean difference of the values that both have, or anything above the limit. */
  private static double distance(float[] one, float[] other, double limit) {
    double enough = limit * one.length;
    float sum = 0;
    int count = 0;
    for (int i = 0; i < one.length; i++) {
      float difference = Math.abs(one[i] - other[i]);
      if (!Float.isNaN(difference)) {
        sum += difference;
        count++;
      }
      if (sum > enough) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return count < MIN_WIDTH ? Double.NaN : sum / count;
  }

  void write(DataOutput out) throws IOException {
    Rows.write(out, rows);
  }

  static Traces read(DataInput in) throws IOException {
    return new Traces(Rows.read(in));
  }
}
