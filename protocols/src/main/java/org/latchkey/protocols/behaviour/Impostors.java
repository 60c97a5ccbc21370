package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How rarely another person reaches a score, from trials of the population's members against each
 * other. A score of 0 is a model's average impostor, and 1 its own person.
 */
final class Impostors {
  /** The batch sizes that are simulated; others are interpolated. */
  private static final int[] SIZES = {1, 4, 16};

  /** What is assumed before any trial, and how many trials that is worth. */
  private static final Tail PRIOR = new Tail(0.3, 0.3);

  private static final double PRIOR_TRIALS = 30;

  /**
   * An exponential upper tail.
   *
   * @param start the score that a tenth of the impostors exceed
   * @param decade the further rise after which a tenth of those are left
   */
  private record Tail(double start, double decade) {
    Tail towards(Tail other, double share) {
      return new Tail(
          start + share * (other.start - start), decade + share * (other.decade - decade));
    }
  }

  private final List<Tail> tails;

  /** Each trial is one model's scores of one other person's samples. */
  Impostors(List<double[]> trials) {
    double trust = trials.size() / (trials.size() + PRIOR_TRIALS);
    tails =
        Arrays.stream(SIZES).mapToObj(size -> PRIOR.towards(tail(trials, size), trust)).toList();
  }

  private static Tail tail(List<double[]> trials, int size) {
    // The mean of a batch lies closer to its person's mean than one sample does.
    double shrink = 1 / Math.sqrt(size);
    double[] scores = new double[trials.stream().mapToInt(trial -> trial.length).sum()];
    int count = 0;
    for (double[] trial : trials) {
      double mean = Stats.mean(trial);
      for (double score : trial) {
        scores[count++] = mean + shrink * (score - mean);
      }
    }
    Arrays.sort(scores);
    int first = count * 9 / 10;
    double excess = Stats.mean(Arrays.copyOfRange(scores, first, count)) - scores[first];
    return new Tail(scores[first], excess * Math.log(10));
  }

  /** Minus the decimal logarithm of the share of impostors whose batches score as high. */
  double rarity(double score, int batchSize) {
    int size = Math.min(batchSize, SIZES[SIZES.length - 1]);
    int above = IntStream.range(1, SIZES.length).filter(i -> SIZES[i] >= size).min().orElseThrow();
    double share =
        (1.0 / SIZES[above - 1] - 1.0 / size) / (1.0 / SIZES[above - 1] - 1.0 / SIZES[above]);
    Tail tail = tails.get(above - 1).towards(tails.get(above), share);
    return 1 + (score - tail.start) / tail.decade;
  }
}
