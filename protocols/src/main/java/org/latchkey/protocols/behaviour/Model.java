package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One user's model of one trait, on the columns that both the profile and a batch have. */
final class Model {
  /** Fitting takes time with the cube of the rows. */
  private static final int POPULATION_ROWS = 750;

  private static final int MAX_ROWS_A_MEMBER = 60;
  private static final int MIN_ROWS_A_MEMBER = 3;

  /** With this many members, the population counts as much as the user's own spread. */
  private static final double EVEN_MEMBERS = 3;

  private final int[] columns;
  private final Likeness likeness;
  private final @Nullable Contrast contrast;
  private final double contrastShare;

  Model(Profile profile, BitSet shared, Population population) {
    columns = shared.stream().toArray();
    Method method = Method.of(profile.shape().trait());
    double[][] own = rows(profile.samples());
    likeness = new Likeness(profile.shape(), own);
    List<List<float[]>> members =
        population
            .samples(profile.shape())
            .filter(samples -> samples.size() >= MIN_ROWS_A_MEMBER && hasColumns(samples, shared))
            .limit(Population.MAX_USERS)
            .toList();
    if (members.size() < Contrast.MIN_MEMBERS || own.length < MIN_ROWS_A_MEMBER) {
      contrast = null;
      contrastShare = 0;
      return;
    }
    int each = Math.min(MAX_ROWS_A_MEMBER, POPULATION_ROWS / members.size());
    List<double[][]> people = new ArrayList<>();
    people.add(own);
    members.forEach(samples -> people.add(rows(Rows.spaced(samples, each))));
    contrast = new Contrast(method, people);
    contrastShare = method.hasModes() ? 1 : members.size() / (members.size() + EVEN_MEMBERS);
  }

  /** A member without a gyroscope, say, would be told from the user too easily. */
  private static boolean hasColumns(List<float[]> samples, BitSet wanted) {
    BitSet lacking = (BitSet) wanted.clone();
    lacking.andNot(Rows.usualColumns(samples));
    return lacking.cardinality() <= wanted.cardinality() / 10;
  }

  /** On the scale of {@link Judgement#score}. */
  double score(List<float[]> samples) {
    double[][] batch = rows(samples);
    double alone = contrastShare < 1 ? likeness.score(batch) : 0;
    return contrast == null ? alone : alone + contrastShare * (contrast.score(batch) - alone);
  }

  /** The model's columns. A missing value is borrowed from the last sample that had one. */
  private double[][] rows(List<float[]> samples) {
    double[][] rows = new double[samples.size()][columns.length];
    for (int j = 0; j < columns.length; j++) {
      int column = columns[j];
      double last = samples.get(0)[column];
      if (Double.isNaN(last)) {
        last = Arrays.stream(Stats.column(samples, column)).findFirst().orElse(0);
      }
      for (int i = 0; i < rows.length; i++) {
        last = Float.isNaN(samples.get(i)[column]) ? last : samples.get(i)[column];
        rows[i][j] = last;
      }
    }
    return rows;
  }
}
