package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.security.SecureRandom;
import org.bouncycastle.math.Primes;

/** Where secrets come from. Only a test that replays a recorded proof uses another source. */
@FunctionalInterface
interface Randomness {
  Randomness SECURE = from(new SecureRandom());

  /** Uniform below 2 to that power. */
  BigInteger bits(int length);

  /** Uniform below the limit. */
  default BigInteger below(BigInteger limit) {
    BigInteger value;
    do {
      value = bits(limit.bitLength());
    } while (value.compareTo(limit) >= 0);
    return value;
  }

  /** A uniform prime that exceeds an even start by a number of that length. */
  default BigInteger prime(BigInteger start, int length) {
    BigInteger candidate;
    do {
      candidate = start.add(bits(length).setBit(0));
    } while (Primes.hasAnySmallFactors(candidate) || !Numbers.isPrime(candidate));
    return candidate;
  }

  private static Randomness from(SecureRandom source) {
    return length -> new BigInteger(length, source);
  }
}
