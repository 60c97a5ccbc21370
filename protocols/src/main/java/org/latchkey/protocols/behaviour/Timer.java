package org.latchkey.protocols.behaviour;

import java.util.Arrays;

/** Recognises the clock of a browser that resists fingerprinting. */
final class Timer {
  /** Clocks are rounded again, to whole milliseconds, on their way here. */
  private static final double SLACK = 1.01;

  /** With fewer distinct times than this, a fine clock lands on some grid by chance. */
  private static final int ENOUGH_TIMES = 7;

  private static final double USUAL_COARSE_STEP = 100;
  private static final int MAX_TICKS_IN_SHORTEST_GAP = 8;

  private Timer() {}

  /** Whether the times all lie on a grid of at least that many milliseconds. */
  static boolean ticksSlowerThan(double step, double[] times) {
    double[] distinct = Arrays.stream(times).sorted().distinct().toArray();
    if (distinct.length < ENOUGH_TIMES) {
      return Arrays.stream(distinct)
          .allMatch(t -> Math.abs(Math.IEEEremainder(t - distinct[0], USUAL_COARSE_STEP)) < 0.01);
    }
    double shortest = Double.MAX_VALUE;
    for (int i = 1; i < distinct.length; i++) {
      double gap = distinct[i] - distinct[i - 1];
      shortest = gap > SLACK ? Math.min(shortest, gap) : shortest;
    }
    for (int ticks = 1; ticks <= MAX_TICKS_IN_SHORTEST_GAP && shortest / ticks >= step; ticks++) {
      if (liesOnGrid(distinct, shortest / ticks)) {
        return true;
      }
    }
    return false;
  }

  private static boolean liesOnGrid(double[] times, double roughStep) {
    long[] ticks = new long[times.length];
    for (int i = 1; i < times.length; i++) {
      ticks[i] = ticks[i - 1] + Math.round((times[i] - times[i - 1]) / roughStep);
    }
    double step = (times[times.length - 1] - times[0]) / ticks[times.length - 1];
    for (int i = 1; i < times.length; i++) {
      if (!(Math.abs(times[i] - times[0] - ticks[i] * step) <= SLACK)) {
        return false;
      }
    }
    return true;
  }
}
