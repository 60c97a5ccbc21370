package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECLookupTable;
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

  // Packed coordinates take a quarter of the memory of point objects, and far fewer cache misses.
  private final ECLookupTable[] rows;

  private Multiples(ECPoint point, int width, int rowCount) {
    this.width = width;
    stride = point.getCurve().getOrder().bitLength() / rowCount;
    rows = new ECLookupTable[rowCount];
    for (int row = 0; row < rowCount; row++) {
      ECPoint first = row == 0 ? point : rows[row - 1].lookupVar(0).timesPow2(stride);
      rows[row] = oddMultiples(first, width);
    }
  }

  /** For a point of one proof: 8 points. */
  static Multiples narrow(ECPoint point) {
    return new Multiples(point, 5, 1);
  }

  /**
   * For a generator that is summed with a proof's point, and shares its doublings: 2,048 points.
   */
  static Multiples wide(ECPoint point) {
    return new Multiples(point, 13, 1);
  }

  /** For a generator that is summed only with its like: 4,096 points. */
  static Multiples staggered(ECPoint point) {
    return new Multiples(point, 10, 16);
  }

  private static ECLookupTable oddMultiples(ECPoint point, int width) {
    ECPoint[] multiples = new ECPoint[1 << (width - 2)];
    ECPoint step = point.twice();
    multiples[0] = point;
    for (int i = 1; i < multiples.length; i++) {
      multiples[i] = multiples[i - 1].add(step);
    }
    // Affine points are cheaper to add.
    point.getCurve().normalizeAll(multiples);
    return point.getCurve().createCacheSafeLookupTable(multiples, 0, multiples.length);
  }

  /** Gives the sum one addend for each non-zero digit of the scalar's windowed signed form. */
  void addTo(PublicSum sum, BigInteger scalar) {
    int bit = -1;
    for (int packed : WNafUtil.generateCompactWindowNaf(width, scalar)) {
      int digit = packed >> 16;
      int zerosBefore = packed & 0xFFFF;
      bit += zerosBefore + 1;
      int row = Math.min(bit / stride, rows.length - 1);
      ECPoint multiple = rows[row].lookupVar(Math.abs(digit) / 2);
      sum.add(digit < 0 ? multiple.negate() : multiple, bit - row * stride);
    }
  }
}
