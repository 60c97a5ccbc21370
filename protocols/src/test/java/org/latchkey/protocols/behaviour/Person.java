package org.latchkey.protocols.behaviour;

import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A made-up person, whose habits follow from a seed. Every record is a new one. */
final class Person {
  static final int KEYS = 11;

  private final Random random;
  private final double[] holds;
  private final double[] steps;
  private final double[] habits;

  Person(long seed) {
    random = new Random(new Random(seed).nextLong() * seed);
    holds = Stream.generate(() -> vary(90, 0.35)).limit(KEYS).mapToDouble(d -> d).toArray();
    steps = Stream.generate(() -> vary(200, 0.5)).limit(KEYS).mapToDouble(d -> d).toArray();
    habits = Stream.generate(() -> vary(1, 0.4)).limit(12).mapToDouble(d -> d).toArray();
  }

  private double vary(double value, double share) {
    return value * Math.exp(share * random.nextGaussian());
  }

  /** Some of the keys get quicker, as with practice. */
  void practise(double share) {
    for (int key = 0; key < KEYS; key += 2) {
      steps[key] *= 1 - share;
      holds[key] *= 1 - share;
    }
  }

  String typings(int count) {
    return typings(count, KEYS, 1);
  }

  /** With a clock that ticks every so many milliseconds. */
  String typings(int count, int keys, double tick) {
    return lines(
        count,
        () -> {
          var pairs = new StringJoiner(",", "{\"trait\":\"keystrokes\",\"keys\":[", "]}");
          double down = 0;
          for (int key = 0; key < keys; key++) {
            double up = down + vary(holds[key], 0.15);
            pairs.add("[%d,%d]".formatted(onClock(down, tick), onClock(up, tick)));
            down += vary(steps[key], 0.15);
          }
          return pairs.toString();
        });
  }

  private static long onClock(double time, double tick) {
    return Math.round(Math.floor(time / tick) * tick);
  }

  /** On a screen with that many times the pixels. Every third point repeats a time. */
  String swipes(int count, double zoom) {
    return lines(
        count,
        () -> {
          var points = new StringJoiner("],[", "{\"trait\":\"swipe\",\"points\":[[", "]]}");
          double interval = vary(12 * habits[0], 0.1);
          double bend = vary(40 * habits[1], 0.1);
          double haste = vary(habits[2], 0.1);
          double slant = vary(60 * habits[3], 0.1);
          for (int i = 0; i <= 20; i++) {
            double way = Math.pow(i / 20.0, haste);
            double x = 200 + slant * way + bend * Math.sin(Math.PI * way);
            long time = Math.round((i % 3 == 2 ? i - 1 : i) * interval);
            points.add(time + "," + zoom * x + "," + zoom * (900 - 400 * way) + ",0.5");
          }
          return points.toString();
        });
  }

  /** One record, from a sensor with jitter. */
  String walk(double seconds, int rate, boolean rotation) {
    var samples = new StringJoiner("],[", "{\"trait\":\"gait\",\"samples\":[[", "]]}\n");
    double phase = random.nextDouble() * 100;
    double vigour = 1;
    for (int i = 0; i < seconds * rate; i++) {
      vigour = i % rate == 0 ? vary(1, 0.1) : vigour;
      double time = (i + (i > 0 ? 0.2 * random.nextDouble() : 0)) / rate;
      double angle = phase + 2 * Math.PI * (1.4 + 0.4 * habits[4]) * time;
      var reading = new StringJoiner(",").add(Float.toString((float) (1000 * time)));
      for (int axis = 0; axis < (rotation ? 6 : 3); axis++) {
        double swing =
            habits[5 + axis] * Math.sin(angle + axis) + habits[11 - axis] * Math.sin(2 * angle) / 2;
        double noise = 0.2 * Math.sqrt(rate / 50.0) * random.nextGaussian();
        reading.add(Float.toString((float) ((axis == 1 ? -9.8 : 0) + 2 * vigour * swing + noise)));
      }
      samples.add(reading.toString());
    }
    return samples.toString();
  }

  /** Features of very different sizes and both signs. */
  String features(Trait trait, int count, int width) {
    return lines(
        count,
        () -> {
          var members =
              new StringJoiner(",", "{\"trait\":\"" + trait.wireName() + "\",\"features\":{", "}}");
          for (int i = 0; i < width; i++) {
            members.add("\"f" + i + "\":" + Math.pow(-10, i % 5) * vary(habits[i % 12], 0.1));
          }
          return members.toString();
        });
  }

  private static String lines(int count, Supplier<String> line) {
    return Stream.generate(line).limit(count).collect(Collectors.joining("\n", "", "\n"));
  }
}
