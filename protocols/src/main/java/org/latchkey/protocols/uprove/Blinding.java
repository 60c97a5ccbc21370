package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;

/**
 * The holder's step for one token of an offer. The points and {@code sigmaC} are the primed ones.
 */
record Blinding(
    ECPoint h,
    ECPoint sigmaZ,
    ECPoint sigmaA,
    ECPoint sigmaB,
    BigInteger sigmaC,
    BigInteger blindedChallenge,
    BigInteger beta2,
    BigInteger tokenKey) {

  static Blinding of(
      Offer offer, int position, ECPoint gamma, Bytes proverInformation, Randomness randomness) {
    IssuerParameters key = offer.content.key();
    Suite suite = key.suite;
    BigInteger alpha = randomness.next(suite);
    BigInteger beta1 = randomness.next(suite);
    BigInteger beta2 = randomness.next(suite);
    ECPoint h = suite.times(alpha, gamma).normalize();
    ECPoint sigmaZ = suite.times(alpha, offer.sigmaZ).normalize();
    ECPoint sigmaA =
        suite
            .times(beta1, key.g0)
            .add(suite.times(beta2, suite.generators.g))
            .add(offer.sigmaA.get(position));
    // β1·σz′ + β2·h + α·σb, on the bases whose tables the whole batch shares.
    ECPoint sigmaB =
        suite
            .times(alpha.multiply(beta1), offer.sigmaZ)
            .add(suite.times(alpha.multiply(beta2), gamma))
            .add(suite.times(alpha, offer.sigmaB.get(position)));
    BigInteger sigmaC = Token.challenge(suite, h, proverInformation, sigmaZ, sigmaA, sigmaB);
    return new Blinding(
        h,
        sigmaZ,
        sigmaA,
        sigmaB,
        sigmaC,
        sigmaC.add(beta1).mod(suite.q),
        beta2,
        BigIntegers.modOddInverse(suite.q, alpha));
  }

  @Override
  public String toString() {
    return "Blinding";
  }
}
