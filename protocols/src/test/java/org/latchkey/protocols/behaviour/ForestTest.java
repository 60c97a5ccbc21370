package org.latchkey.protocols.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForestTest {
  private final Random random = new Random(1);

  @Test
  void userIsStillKnownWhenOneColumnHasDriftedFarPastEverybody() {
    var forest = new Forest(List.of(rows(0, 50), rows(3, 200), rows(-3, 200)));
    double[][] drifted = rows(0, 10);
    Stream.of(drifted).forEach(row -> row[0] = 1e6);

    assertThat(forest.score(drifted)).isGreaterThan(0.6);
    assertThat(forest.score(rows(3, 10))).isLessThan(0.1);
  }

  @Test
  void peopleWhoCannotBeToldApartGetAnEvenVote() {
    var forest = new Forest(List.of(new double[3][4], new double[90][4]));

    assertThat(forest.score(new double[1][4])).isEqualTo(0.5);
  }

  private double[][] rows(double centre, int count) {
    return Stream.generate(
            () -> random.doubles(10).map(unused -> centre + random.nextGaussian()).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }
}
