package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Writes a number as a sum of four squares, which Lagrange showed is always possible. */
final class FourSquares {
  private FourSquares() {}

  /** The four roots of a non-negative number. */
  static List<BigInteger> of(long number) {
    if (number < 0) {
      throw new IllegalArgumentException("A negative number is no sum of squares");
    }
    var roots = new long[4];
    if (!split(number, roots, roots.length)) {
      throw new IllegalStateException("The search is exhaustive");
    }
    return Arrays.stream(roots).mapToObj(BigInteger::valueOf).toList();
  }

  /** Takes the largest square first, so each remainder has about half the bits of the last. */
  private static boolean split(long number, long[] roots, int count) {
    if (number == 0) {
      Arrays.fill(roots, 0, count, 0);
      return true;
    }
    if (count == 0) {
      return false;
    }
    // Multiples of four have few splits, so search the quotient and double its roots.
    int doublings = Long.numberOfTrailingZeros(number) / 2;
    long rest = number >> (2 * doublings);
    if (count == 3 && rest % 8 == 7) {
      return false;
    }
    long root = BigInteger.valueOf(rest).sqrt().longValue();
    for (; root > 0 && root * root >= rest / count; root--) {
      if (split(rest - root * root, roots, count - 1)) {
        roots[count - 1] = root;
        for (int i = 0; i < count; i++) {
          roots[i] <<= doublings;
        }
        return true;
      }
    }
    return false;
  }
}
