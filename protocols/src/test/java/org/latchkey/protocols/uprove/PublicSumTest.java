package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bouncycastle.math.ec.ECPoint;

class PublicSumTest {
  private static final Suite SUITE = Suite.P256;
  private static final Generators GENERATORS = SUITE.generators;

  @Provide
  Arbitrary<BigInteger> scalars() {
    // Powers of two and their neighbours fall on the borders between rows.
    Arbitrary<BigInteger> borders =
        Arbitraries.integers()
            .between(0, 256)
            .map(BigInteger.ONE::shiftLeft)
            .flatMap(
                power -> Arbitraries.of(power, power.subtract(BigInteger.ONE), power.negate()));
    return Arbitraries.oneOf(
        borders, Arbitraries.longs().map(seed -> Sample.seeded(seed).next(SUITE)));
  }

  @Property(tries = 200, seed = "36")
  void everyKindOfTableAgreesWithPlainMultiplication(
      @ForAll("scalars") BigInteger a,
      @ForAll("scalars") BigInteger b,
      @ForAll("scalars") BigInteger c) {
    ECPoint point = GENERATORS.get(2);
    ECPoint sum =
        new PublicSum(SUITE)
            .plus(a, GENERATORS.baseTable())
            .minus(b, GENERATORS.table(1))
            .plus(c, Multiples.narrow(point))
            .value();
    assertThat(sum)
        .isEqualTo(
            GENERATORS
                .g
                .multiply(a)
                .subtract(GENERATORS.get(1).multiply(b))
                .add(point.multiply(c)));
  }

  @Property(tries = 30, seed = "37")
  void termsMayCoincideOrCancel(@ForAll("scalars") BigInteger k) {
    Multiples g = GENERATORS.baseTable();
    assertThat(new PublicSum(SUITE).plus(k, g).plus(k, g).value())
        .isEqualTo(GENERATORS.g.multiply(k).twice());
    assertThat(new PublicSum(SUITE).plus(k, g).minus(k, g).value().isInfinity()).isTrue();
  }
}
