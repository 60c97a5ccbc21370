package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  private static final IssuerPublicKey KEY = Fixtures.KEY.publicKey();
  private static final BigInteger N = KEY.modulus().value();

  @Property(tries = 300, seed = "1")
  void barrettAgreesWithDivision(
      @ForAll long seed, @ForAll @IntRange(max = 2047) int bits, @ForAll boolean nearN) {
    var random = new Random(seed);
    BigInteger a = new BigInteger(bits, random);
    BigInteger b = nearN ? N.subtract(ONE).subtract(a) : new BigInteger(2047, random);
    assertThat(KEY.modulus().multiply(a, b)).isEqualTo(a.multiply(b).mod(N));
    assertThat(KEY.modulus().multiply(b, b)).isEqualTo(b.multiply(b).mod(N));
  }

  @Test
  void barrettCorrectsAQuotientThatIsOneShort() {
    BigInteger s = KEY.s().value();
    assertThat(KEY.modulus().multiply(s, s.modInverse(N))).isEqualTo(ONE);
  }

  @Property(tries = 40, seed = "2")
  void tablesAgreeWithModPow(
      @ForAll long seed,
      @ForAll @IntRange(max = 3205) int longBits,
      @ForAll @IntRange(max = 641) int shortBits,
      @ForAll boolean negative) {
    var random = new Random(seed);
    BigInteger x = new BigInteger(longBits, random);
    BigInteger y = new BigInteger(shortBits, random).multiply(negative ? ONE.negate() : ONE);
    BigInteger expected = KEY.s().value().modPow(x, N).multiply(KEY.base(0).value().modPow(y, N));
    assertThat(KEY.modulus().publicProduct().times(KEY.s(), x).times(KEY.base(0), y).value())
        .isEqualTo(expected.mod(N));
  }

  @Property(tries = 300, seed = "3")
  void jacobiAgreesWithEuler(@ForAll long seed) {
    var random = new Random(seed);
    BigInteger prime = BigInteger.probablePrime(3 + random.nextInt(70), random);
    BigInteger value = new BigInteger(80, random);
    assertThat(Numbers.isSquare(value, prime))
        .isEqualTo(value.modPow(prime.shiftRight(1), prime).equals(ONE));
  }

  @Property(tries = 500, seed = "4")
  void everyNumberIsFourSquares(
      @ForAll @LongRange(max = Long.MAX_VALUE) long number, @ForAll @IntRange(max = 62) int shift) {
    assertFourSquares(number >> shift);
    assertFourSquares(number >> shift << shift);
  }

  @Test
  void smallNumbersAreFourSquares() {
    LongStream.range(0, 3000).forEach(ArithmeticTest::assertFourSquares);
  }

  private static void assertFourSquares(long number) {
    assertThat(FourSquares.of(number).stream().map(root -> root.pow(2)).reduce(BigInteger::add))
        .contains(BigInteger.valueOf(number));
  }

  @Test
  void safePrimesAreToldFromOtherNumbers() {
    for (int number = 5; number < 5000; number++) {
      BigInteger value = BigInteger.valueOf(number);
      assertThat(SafePrimes.isSafe(value))
          .isEqualTo(value.isProbablePrime(64) && value.shiftRight(1).isProbablePrime(64));
    }
  }
}
