package org.latchkey.protocols.behaviour;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Extremely randomised trees that tell the user's samples from the population's. A tree looks at
 * few columns, so a sample that has drifted in some is still known by the rest, where a kernel
 * would find it far from everybody.
 */
final class Forest {
  private static final int TREES = 100;

  /** Bounds the work, and the stack, on samples that part one at a time. */
  private static final int MAX_DEPTH = 40;

  private static final int MAX_TRIES = 8;

  private final List<Node> trees;

  private interface Node {
    double vote(double[] row);
  }

  private record Cut(int column, double below) {
    boolean holds(double[] row) {
      return row[column] < below;
    }
  }

  /** Each person's rows, the user's first. The same rows always give the same trees. */
  Forest(List<double[][]> people) {
    double[][] own = people.get(0);
    double[][] others = people.stream().skip(1).flatMap(Arrays::stream).toArray(double[][]::new);
    var grower = new Grower((double) others.length / own.length);
    trees = Stream.generate(() -> grower.grow(own, others, 0)).limit(TREES).toList();
  }

  /** The share of trees that take these samples for the user's. */
  double score(double[][] batch) {
    double votes = 0;
    for (Node tree : trees) {
      for (double[] row : batch) {
        votes += tree.vote(row);
      }
    }
    return votes / TREES / batch.length;
  }

  private static final class Grower {
    private final SplittableRandom random = new SplittableRandom(0);

    /** The user's rows together weigh as much as the population's. */
    private final double ownWeight;

    Grower(double ownWeight) {
      this.ownWeight = ownWeight;
    }

    Node grow(double[][] own, double[][] others, int depth) {
      Cut best = null;
      if (own.length > 0 && others.length > 0 && depth < MAX_DEPTH) {
        double least = Double.MAX_VALUE;
        for (int tries = 0, found = 0; tries < 8 * MAX_TRIES && found < MAX_TRIES; tries++) {
          // Between two samples, so that no column needs a unit or a scale.
          int column = random.nextInt(own[0].length);
          double one = own[random.nextInt(own.length)][column];
          double other = others[random.nextInt(others.length)][column];
          if (one != other) {
            found++;
            var cut = new Cut(column, (one + other) / 2);
            double impurity = impurity(cut, own, others);
            if (impurity < least) {
              least = impurity;
              best = cut;
            }
          }
        }
      }
      if (best == null) {
        double share = ownWeight * own.length / (ownWeight * own.length + others.length);
        return row -> share;
      }
      Cut cut = best;
      Node low = grow(side(own, cut, true), side(others, cut, true), depth + 1);
      Node high = grow(side(own, cut, false), side(others, cut, false), depth + 1);
      return row -> (cut.holds(row) ? low : high).vote(row);
    }

    /** Gini's, of both sides. */
    private double impurity(Cut cut, double[][] own, double[][] others) {
      int ownBelow = count(own, cut);
      int othersBelow = count(others, cut);
      return impurity(ownBelow, othersBelow)
          + impurity(own.length - ownBelow, others.length - othersBelow);
    }

    private double impurity(int own, int others) {
      return ownWeight * own * others / (ownWeight * own + others);
    }

    private static int count(double[][] rows, Cut cut) {
      int count = 0;
      for (double[] row : rows) {
        count += cut.holds(row) ? 1 : 0;
      }
      return count;
    }

    private static double[][] side(double[][] rows, Cut cut, boolean below) {
      return Arrays.stream(rows).filter(row -> cut.holds(row) == below).toArray(double[][]::new);
    }
  }
}
