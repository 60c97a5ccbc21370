package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scores a batch by kernel ridge regression of "is the user" on the user's and the population's
 * samples.
 *
 * <p>The same factorisation gives such a model for every other member, and what each model would
 * say of a person whom it had never seen. Those trial impostors set the scale.
 */
final class Contrast {
  /** With fewer, too little is left when one is held out. */
  static final int MIN_MEMBERS = 3;

  private static final double RIDGE = 0.1;

  /** The oldest and newest sample's targets differ from 1 by this, in a profile of 100 or more. */
  private static final double RECENCY = 0.4;

  /** A person's own samples are held out in runs, since neighbours in time are too alike. */
  private static final int RUNS = 3;

  /** Where a trait has modes, a sample that is like nobody's scores halfway to the user's. */
  private static final double NEUTRAL = 0.5;

  private static final double FOREST_SHARE = 0.4;
  private static final double MIN_HEIGHT = 0.1;

  private final Kernel kernel;
  private final double[] coefficients;
  private final double prior;
  private final double floor;
  private final double height;
  private final Impostors impostors;
  private final @Nullable Forest forest;

  /**
   * Each person's rows, oldest first, and at least {@link #RUNS} of them. The user is the first.
   */
  Contrast(Method method, List<double[][]> people) {
    kernel = new Kernel(people, method.hasModes());
    forest = method.hasModes() ? new Forest(people) : null;
    prior = method.hasModes() ? NEUTRAL : 0;
    int[] starts = new int[people.size() + 1];
    for (int person = 0; person < people.size(); person++) {
      starts[person + 1] = starts[person] + people.get(person).length;
    }
    var fit = new Fit(kernel.gram(), starts[1], targets(starts, method.drifts()));
    coefficients = Matrices.transpose(fit.coefficients)[0];

    // For each member, each model's scores of that member's samples.
    List<double[][]> unseen = new ArrayList<>();
    for (int member = 1; member < people.size(); member++) {
      unseen.add(fit.heldOut(starts[member], starts[member + 1]));
    }
    double[] floors = new double[people.size()];
    double[] heights = new double[people.size()];
    List<double[]> trials = new ArrayList<>();
    for (int model = 0; model < people.size(); model++) {
      List<double[]> others = new ArrayList<>();
      for (int member = 1; member < people.size(); member++) {
        if (member != model) {
          others.add(unseen.get(member - 1)[model]);
        }
      }
      double low = others.stream().mapToDouble(Stats::mean).average().orElseThrow();
      double rise =
          Math.max(MIN_HEIGHT, fit.ownScore(model, starts[model], starts[model + 1]) - low);
      floors[model] = low;
      heights[model] = rise;
      others.forEach(
          scores -> trials.add(Arrays.stream(scores).map(s -> (s - low) / rise).toArray()));
    }
    floor = floors[0];
    // A run that is held out may be all there is of one mode, so the user's own height is unsure.
    height = method.hasModes() ? Math.sqrt(heights[0] * Stats.mean(heights)) : heights[0];
    impostors = new Impostors(trials);
  }

  /** A column for each person's model. */
  private double[][] targets(int[] starts, boolean drifts) {
    int people = starts.length - 1;
    double[][] targets = new double[starts[people]][people];
    double slope = drifts ? RECENCY * Math.min(1, starts[1] / 100.0) : 0;
    for (int person = 0; person < people; person++) {
      for (int i = starts[person]; i < starts[person + 1]; i++) {
        Arrays.fill(targets[i], -prior);
        targets[i][person] += person == 0 ? 1 + slope * (2.0 * i / (starts[1] - 1) - 1) : 1;
      }
    }
    return targets;
  }

  /** On the scale of {@link Judgement#score}. */
  double score(double[][] batch) {
    double sum = 0;
    for (double[] row : batch) {
      double[] similarities = kernel.similarities(row);
      for (int i = 0; i < coefficients.length; i++) {
        sum += coefficients[i] * similarities[i];
      }
    }
    double score = (sum / batch.length - floor) / height;
    if (forest != null) {
      // Both are near 0 for a stranger, and rise towards 1 for the user.
      score += FOREST_SHARE * (forest.score(batch) - score);
    }
    return impostors.rarity(score, batch.length);
  }

  /** The solved regression, which is too large to keep. */
  private static final class Fit {
    private final double[][] targets;
    private final double[][] factor;
    private final double[][] coefficients;

    Fit(double[][] gram, int own, double[][] targets) {
      for (int i = 0; i < gram.length; i++) {
        // The user's few rows together weigh as much as the population's many.
        gram[i][i] += i < own ? RIDGE * own / (gram.length - own) : RIDGE;
      }
      this.targets = targets;
      factor = Matrices.inverseFactor(gram);
      coefficients = Matrices.solve(factor, targets);
    }

    /** For each model, its scores of these rows had it been fitted without them. */
    double[][] heldOut(int from, int until) {
      double[][] scores =
          Matrices.solve(
              Matrices.inverseFactor(Matrices.inverseBlock(factor, from, until)),
              Arrays.copyOfRange(coefficients, from, until));
      for (int i = from; i < until; i++) {
        double[] error = scores[i - from];
        double[] target = targets[i];
        Arrays.setAll(error, model -> target[model] - error[model]);
      }
      return Matrices.transpose(scores);
    }

    double ownScore(int model, int from, int until) {
      double sum = 0;
      for (int run = 0; run < RUNS; run++) {
        int start = from + (until - from) * run / RUNS;
        sum += Stats.mean(heldOut(start, from + (until - from) * (run + 1) / RUNS)[model]);
      }
      return sum / RUNS;
    }
  }
}
