package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.WNafUtil;

/**
 * A point's odd multiples, for {@link PublicSum}. A table of width w holds 2^(w-2) points a row,
 * and makes a product cost one addition for every w + 1 bits. Each further row repeats the first at
 * a higher power of two, which divides the doublings.
 */
final class Multiples {
  private final int width;
  private final int stride;
  private final ECPoint[][] rows;

  private Multiples(ECPoint point, int width, int rowCount) {
    this.width = width;
    stride = point.getCurve().getOrder().bitLength() / rowCount;
    rows = new ECPoint[rowCount][];
    for (int row = 0; row < rowCount; row++) {
      rows[row] = oddMultiples(row == 0 ? point : rows[row - 1][0].timesPow2(stride), width);
    }
  }

  /** For a point of one proof: 8 points. */
  static Multiples narrow(ECPoint point) {
    return new Multiples(point, 5, 1);
  }

  /**
   * For a generator that is summed with a proof's point, and shares its doublings: 1,024 points.
   */
  static Multiples wide(ECPoint point) {
    return new Multiples(point, 12, 1);
  }

  /** For a generator that is summed only with its like: 2,048 points. */
  static Multiples staggered(ECPoint point) {
    return new Multiples(point, 10, 8);
  }

  private static ECPoint[] oddMultiples(ECPoint point, int width) {
    ECPoint[] multiples = new ECPoint[1 << (width - 2)];
    ECPoint step = point.twice();
    multiples[0] = point;
    for (int i = 1; i < multiples.length; i++) {
      multiples[i] = multiples[i - 1].add(step);
    }
    // Affine points are cheaper to add.
    point.getCurve().normalizeAll(multiples);
    return multiples;
  }

  /** Gives the sum one addend for each non-zero digit of the scalar's windowed signed form. */
  void addTo(PublicSum sum, BigInteger scalar) {
    int bit = -1;
    for (int packed : WNafUtil.generateCompactWindowNaf(width, scalar)) {
      int digit = packed >> 16;
      int zerosBefore = packed & 0xFFFF;
      bit += zerosBefore + 1;
      int row = Math.min(bit / stride, rows.length - 1);
      ECPoint multiple = rows[row][Math.abs(digit) / 2];
      sum.add(digit < 0 ? multiple.negate() : multiple, bit - row * stride);
    }
  }
}
