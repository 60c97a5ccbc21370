package org.latchkey.tests.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.tests.story.Json;

/** A made-up person with a rhythm of their own, who never types quite the same twice. */
public final class Typist {
  private static final int KEYS = 11;

  private final Random random;
  private final double[] holds;
  private final double[] gaps;

  public Typist(long seed) {
    random = new Random(seed);
    holds = random.doubles(KEYS, 50, 160).toArray();
    gaps = random.doubles(KEYS, 80, 420).toArray();
  }

  /** So many typings, as JSON Lines. */
  public String types(int times) {
    return Stream.generate(this::typing).limit(times).collect(Collectors.joining("\n"));
  }

  private String typing() {
    List<double[]> keys = new ArrayList<>();
    double down = 0;
    for (int key = 0; key < KEYS; key++) {
      keys.add(new double[] {down, down + varied(holds[key])});
      down += varied(gaps[key]);
    }
    return Json.of(Map.of("trait", "keystrokes", "keys", keys)).toString();
  }

  private double varied(double usual) {
    return usual * Math.exp(0.15 * random.nextGaussian());
  }
}
