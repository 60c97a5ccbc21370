package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.BitSet;

/** Finds primes p = 2p' + 1 whose p' is prime too. */
final class SafePrimes {
  private static final int SIEVE_LIMIT = 1 << 21;

  /**
   * Holds five or six safe primes of 1024 bits on average, so one window is nearly always enough.
   */
  private static final int WINDOW = 1 << 20;

  private static final int STEP = 8;

  private SafePrimes() {}

  static boolean isSafe(BigInteger prime) {
    // If p' is prime, then by Pocklington's theorem one Fermat test proves p prime.
    return TWO.modPow(prime.subtract(ONE), prime).equals(ONE)
        && prime.testBit(0)
        && prime.mod(BigInteger.valueOf(3)).signum() != 0
        && Numbers.isPrime(prime.shiftRight(1));
  }

  /**
   * A random safe prime whose top two bits are set, so that two of them make a modulus of full
   * size.
   *
   * @param residue p' modulo 8
   */
  static BigInteger find(int bits, int residue) {
    while (true) {
      BigInteger start =
          Randomness.SECURE
              .bits(bits - 4)
              .shiftLeft(3)
              .add(BigInteger.valueOf(residue))
              .setBit(bits - 2)
              .setBit(bits - 3);
      BitSet struck = sieve(start);
      for (int k = struck.nextClearBit(0); k < WINDOW; k = struck.nextClearBit(k + 1)) {
        BigInteger prime = start.add(BigInteger.valueOf((long) STEP * k)).shiftLeft(1).add(ONE);
        if (prime.bitLength() == bits && isSafe(prime)) {
          return prime;
        }
      }
    }
  }

  /** Marks each k for which p' = start + 8k, or 2p' + 1, has a small factor. */
  private static BitSet sieve(BigInteger start) {
    var struck = new BitSet(WINDOW);
    var composite = new BitSet(SIEVE_LIMIT);
    for (int prime = 3; prime < SIEVE_LIMIT; prime += 2) {
      if (composite.get(prime)) {
        continue;
      }
      strike(composite, (long) prime * prime, 2 * prime, SIEVE_LIMIT);
      long half = (prime + 1L) / 2;
      long inverseOfStep = half * half * half % prime;
      long toZero = prime - start.mod(BigInteger.valueOf(prime)).longValue();
      strike(struck, toZero * inverseOfStep % prime, prime, WINDOW);
      strike(struck, (toZero + half - 1) * inverseOfStep % prime, prime, WINDOW);
    }
    return struck;
  }

  private static void strike(BitSet marks, long first, int step, int limit) {
    for (long at = first; at < limit; at += step) {
      marks.set((int) at);
    }
  }
}
