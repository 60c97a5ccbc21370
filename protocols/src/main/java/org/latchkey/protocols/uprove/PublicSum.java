package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products that share one chain of doublings (Straus's method). Its time depends on the
 * scalars, so it is for a verifier alone; secrets go through {@link Suite#times}.
 */
final class PublicSum {
  private record Addend(ECPoint point, @Nullable Addend next) {}

  private final Suite suite;

  // By the number of doublings that each still needs.
  private final @Nullable Addend[] addends;

  PublicSum(Suite suite) {
    this.suite = suite;
    addends = new Addend[suite.q.bitLength() + 1];
  }

  PublicSum plus(BigInteger scalar, Multiples base) {
    base.addTo(this, scalar.mod(suite.q));
    return this;
  }

  PublicSum minus(BigInteger scalar, Multiples base) {
    return plus(scalar.negate(), base);
  }

  void add(ECPoint point, int doublings) {
    addends[doublings] = new Addend(point, addends[doublings]);
  }

  ECPoint value() {
    ECPoint sum = suite.curve.getInfinity();
    for (int doublings = addends.length - 1; doublings >= 0; doublings--) {
      sum = sum.twice();
      for (Addend addend = addends[doublings]; addend != null; addend = addend.next()) {
        sum = sum.add(addend.point());
      }
    }
    // ECPoint.normalize would draw a random number, to blind what is no secret here.
    ECPoint[] result = {sum};
    suite.curve.normalizeAll(result);
    return result[0];
  }
}
