package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.security.SecureRandom;
import org.bouncycastle.util.BigIntegers;

/** The source of secret scalars. Only tests have another, to replay published runs. */
@FunctionalInterface
interface Randomness {
  Randomness SECURE = secure(new SecureRandom());

  /** A scalar from 1 to q - 1. */
  BigInteger next(Suite suite);

  private static Randomness secure(SecureRandom random) {
    return suite ->
        BigIntegers.createRandomInRange(BigInteger.ONE, suite.q.subtract(BigInteger.ONE), random);
  }
}
