package org.latchkey.protocols.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MatricesTest {
  private static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private static double[][] matrix() {
    return new double[][] {{4, 12, -16}, {12, 37, -43}, {-16, -43, 98}};
  }

  private static void assertIdentity(double[][] product) {
    for (int i = 0; i < 3; i++) {
      assertThat(product[i]).containsExactly(IDENTITY[i], within(1e-6));
    }
  }

  @Test
  void factorGivesTheInverseAndItsBlocks() {
    double[][] factor = Matrices.inverseFactor(matrix());
    double[][] inverse = Matrices.solve(factor, IDENTITY);

    assertIdentity(Matrices.times(inverse, matrix()));
    assertThat(Matrices.inverseBlock(factor, 1, 3)[0])
        .containsExactly(new double[] {inverse[1][1], inverse[1][2]}, within(1e-9));
  }

  @Test
  void inverseRootWhitens() {
    double[][] root = Matrices.inverseRoot(matrix());

    assertIdentity(Matrices.times(Matrices.times(root, matrix()), root));
  }
}
