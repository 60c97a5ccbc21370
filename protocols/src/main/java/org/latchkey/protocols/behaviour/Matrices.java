package org.latchkey.protocols.behaviour;

/**
 * The linear algebra that the models need, on arrays of rows. Inner loops add a multiple of one row
 * to another, which the JIT compiler turns into vector instructions.
 */
final class Matrices {
  private static final int MAX_ITERATIONS = 50;

  private Matrices() {}

  static void addScaled(double[] to, double factor, double[] row, int from, int until) {
    for (int i = from; i < until; i++) {
      to[i] += factor * row[i];
    }
  }

  static double[] times(double[] row, double[][] matrix) {
    double[] product = new double[matrix[0].length];
    for (int k = 0; k < row.length; k++) {
      if (row[k] != 0) {
        addScaled(product, row[k], matrix[k], 0, product.length);
      }
    }
    return product;
  }

  static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][];
    for (int i = 0; i < left.length; i++) {
      product[i] = times(left[i], right);
    }
    return product;
  }

  static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /**
   * For a symmetric, positive definite A, the lower triangular W with W'W = inverse(A): the inverse
   * of its Cholesky factor. Reads only the upper triangle, and overwrites it.
   */
  static double[][] inverseFactor(double[][] a) {
    int size = a.length;
    double[][] w = new double[size][size];
    for (int i = 0; i < size; i++) {
      w[i][i] = 1;
      for (int k = 0; k < i; k++) {
        addScaled(a[i], -a[k][i], a[k], i, size);
        addScaled(w[i], -a[k][i], w[k], 0, k + 1);
      }
      double scale = 1 / Math.sqrt(a[i][i]);
      for (int j = 0; j < size; j++) {
        a[i][j] *= scale;
        w[i][j] *= scale;
      }
    }
    return w;
  }

  /** inverse(A) times B, given the {@link #inverseFactor} of A. */
  static double[][] solve(double[][] w, double[][] b) {
    double[][] solution = new double[b.length][b[0].length];
    for (int k = 0; k < w.length; k++) {
      double[] half = times(w[k], b);
      for (int i = 0; i <= k; i++) {
        addScaled(solution[i], w[k][i], half, 0, half.length);
      }
    }
    return solution;
  }

  /** The upper triangle of a square on the diagonal of inverse(A), given its inverse factor. */
  static double[][] inverseBlock(double[][] w, int from, int until) {
    int size = until - from;
    double[][] block = new double[size][size];
    double[] part = new double[size];
    for (int k = from; k < w.length; k++) {
      System.arraycopy(w[k], from, part, 0, size);
      for (int i = 0; i < size; i++) {
        addScaled(block[i], part[i], part, i, size);
      }
    }
    return block;
  }

  /** The symmetric inverse square root of a positive definite matrix, by Newton and Schulz. */
  static double[][] inverseRoot(double[][] a) {
    int size = a.length;
    double trace = 0;
    for (int i = 0; i < size; i++) {
      trace += a[i][i];
    }
    // Dividing by the trace brings every eigenvalue below 1, where the iteration converges.
    double[][] root = new double[size][size];
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      addScaled(root[i], 1 / trace, a[i], 0, size);
      inverse[i][i] = 1;
    }
    double error = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS && error > 1e-6; iteration++) {
      double[][] step = times(inverse, root);
      error = 0;
      for (int i = 0; i < size; i++) {
        error = Math.max(error, Math.abs(step[i][i] - 1));
        for (int j = 0; j < size; j++) {
          step[i][j] = ((i == j ? 3 : 0) - step[i][j]) / 2;
        }
      }
      root = times(root, step);
      inverse = times(step, inverse);
    }
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size; i++) {
      addScaled(scaled[i], 1 / Math.sqrt(trace), inverse[i], 0, size);
    }
    return scaled;
  }
}
