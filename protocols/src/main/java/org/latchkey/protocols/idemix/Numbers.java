package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;

/** Unsigned big-endian numbers, and what {@link BigInteger} lacks. */
final class Numbers {
  /** A composite passes a primality test with a chance below 2 to the minus this. */
  private static final int CERTAINTY = 128;

  private Numbers() {}

  static BigInteger of(Bytes bytes) {
    return new BigInteger(1, bytes.toArray());
  }

  /** The shortest encoding, which for zero is empty. */
  static Bytes bytes(BigInteger value) {
    return value.signum() == 0 ? Bytes.EMPTY : Bytes.copyOf(BigIntegers.asUnsignedByteArray(value));
  }

  static BigInteger hashOf(String text) {
    return of(Bytes.utf8(text).sha256());
  }

  static boolean isPrime(BigInteger value) {
    return value.isProbablePrime(CERTAINTY);
  }

  /** Multiplies as a balanced tree, which keeps a long list from taking quadratic time. */
  static BigInteger product(List<BigInteger> factors) {
    if (factors.size() <= 1) {
      return factors.isEmpty() ? ONE : factors.get(0);
    }
    int half = factors.size() / 2;
    return product(factors.subList(0, half))
        .multiply(product(factors.subList(half, factors.size())));
  }

  /** Whether a public value is a non-zero square modulo an odd prime, by its Jacobi symbol. */
  static boolean isSquare(BigInteger value, BigInteger prime) {
    BigInteger top = value.mod(prime);
    BigInteger bottom = prime;
    boolean positive = true;
    while (top.signum() != 0) {
      int twos = top.getLowestSetBit();
      BigInteger odd = top.shiftRight(twos);
      positive ^= twos % 2 == 1 && bottom.testBit(1) != bottom.testBit(2);
      positive ^= odd.testBit(1) && bottom.testBit(1);
      top = bottom.mod(odd);
      bottom = odd;
    }
    return positive && bottom.equals(ONE);
  }
}
