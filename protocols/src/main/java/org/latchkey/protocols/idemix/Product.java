package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A product of powers of units. Negative exponents share one inversion. */
final class Product {
  private final Modulus modulus;
  private final boolean useTables;
  private final Side numerator = new Side();
  private final Side denominator = new Side();

  Product(Modulus modulus, boolean useTables) {
    this.modulus = modulus;
    this.useTables = useTables;
  }

  Product times(FixedBase base, BigInteger exponent) {
    if (!useTables) {
      return times(base.value(), exponent);
    }
    sideOf(exponent).fixed.add(new FixedPower(base, exponent.abs()));
    return this;
  }

  Product times(BigInteger base, BigInteger exponent) {
    sideOf(exponent).multiplyBy(base.modPow(exponent.abs(), modulus.value()));
    return this;
  }

  BigInteger value() {
    BigInteger divisor = denominator.value();
    return divisor.equals(ONE)
        ? numerator.value()
        : modulus.multiply(numerator.value(), divisor.modInverse(modulus.value()));
  }

  private Side sideOf(BigInteger exponent) {
    return exponent.signum() < 0 ? denominator : numerator;
  }

  private record FixedPower(FixedBase base, BigInteger exponent) {}

  private final class Side {
    private final List<FixedPower> fixed = new ArrayList<>();
    private BigInteger product = ONE;

    void multiplyBy(BigInteger factor) {
      product = modulus.multiply(product, factor);
    }

    BigInteger value() {
      if (fixed.isEmpty()) {
        return product;
      }
      var comb = new Side();
      for (int column = FixedBase.COLUMNS - 1; column >= 0; column--) {
        comb.multiplyBy(comb.product);
        for (FixedPower power : fixed) {
          power.base().forColumn(power.exponent(), column, comb::multiplyBy);
        }
      }
      return modulus.multiply(product, comb.product);
    }
  }
}
