package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;

/** The n of a key. */
final class Modulus {
  /** Bits kept beyond those needed, so that the estimated quotient is almost always exact. */
  private static final int GUARD = 32;

  private final BigInteger value;
  private final int bits;
  private final BigInteger reciprocal;

  Modulus(BigInteger value) {
    this.value = value;
    this.bits = value.bitLength();
    this.reciprocal = ONE.shiftLeft(2 * bits + GUARD).divide(value);
  }

  BigInteger value() {
    return value;
  }

  /** Whether an element is reduced and has an inverse. */
  boolean isUnit(BigInteger element) {
    return element.signum() > 0 && element.compareTo(value) < 0 && element.gcd(value).equals(ONE);
  }

  void requireUnit(BigInteger element, String name) throws RefusedException {
    require(isUnit(element), Refusal.OUT_OF_RANGE, name + " is not a unit of the key's group");
  }

  /**
   * The product of two reduced elements, by Barrett's method: the JVM has machine code for
   * multiplying large numbers, and none for dividing them.
   */
  BigInteger multiply(BigInteger a, BigInteger b) {
    BigInteger product = a.multiply(b);
    BigInteger quotient =
        product.shiftRight(bits - GUARD).multiply(reciprocal).shiftRight(bits + 2 * GUARD);
    BigInteger rest = product.subtract(quotient.multiply(value));
    return rest.compareTo(value) < 0 ? rest : rest.subtract(value);
  }

  /** An empty product whose exponents may be secret. It touches no table. */
  Product product() {
    return new Product(this, false);
  }

  /** An empty product whose exponents are public, so that tables may be indexed by them. */
  Product publicProduct() {
    return new Product(this, true);
  }
}
