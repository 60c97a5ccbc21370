package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.latchkey.protocols.Bytes;

/**
 * The domain of a pseudonym, which is a generator derived from the scope's name, raised to the
 * holder's secret. The group is the squares modulo the 2048-bit prime of RFC 3526: no issuer has a
 * trapdoor to it, and it outlives every key.
 */
final class Scope {
  static final BigInteger PRIME = DHStandardGroups.rfc3526_2048.getP();

  private static final String TAG = "Latchkey idemix scope v1";

  /** One hash more than fills the prime, which makes the remainder uniform. */
  private static final int HASHES = 9;

  private final BigInteger generator;

  Scope(String name) {
    var expanded = new ByteArrayOutputStream();
    for (char block = 0; block < HASHES; block++) {
      expanded.writeBytes(Bytes.utf8(TAG + block + name).sha256().toArray());
    }
    generator = new BigInteger(1, expanded.toByteArray()).pow(2).mod(PRIME);
  }

  /** Outside the squares, the negative of a pseudonym would pass as a second identity. */
  static void requireMember(BigInteger pseudonym) throws RefusedException {
    require(
        pseudonym.compareTo(ONE) > 0
            && pseudonym.compareTo(PRIME) < 0
            && Numbers.isSquare(pseudonym, PRIME),
        Refusal.OUT_OF_RANGE,
        "The pseudonym is not in its group");
  }

  BigInteger power(BigInteger exponent) {
    return generator.modPow(exponent, PRIME);
  }

  /** Gives the pseudonym, and puts it under the challenge. */
  BigInteger commit(Hidden secret, Transcript transcript) {
    BigInteger pseudonym = power(secret.value());
    transcript.addPseudonym(generator, pseudonym, power(secret.randomiser()));
    return pseudonym;
  }

  void reconstruct(
      BigInteger pseudonym, BigInteger challenge, BigInteger response, Transcript transcript) {
    BigInteger commitment = pseudonym.modPow(challenge.negate(), PRIME).multiply(power(response));
    transcript.addPseudonym(generator, pseudonym, commitment.mod(PRIME));
  }
}
