package org.latchkey.tests.bench.browser;

import java.util.ArrayList;
import java.util.List;

/** The times of one step in milliseconds, at full speed and throttled. */
public record Samples(List<Double> plain, List<Double> throttled) {
  Samples() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  public double plainMedian() {
    return median(plain);
  }

  public double throttledMedian() {
    return median(throttled);
  }

  public double throttledMax() {
    return throttled.stream().max(Double::compare).orElseThrow();
  }

  public double ratio() {
    return throttledMedian() / plainMedian();
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
