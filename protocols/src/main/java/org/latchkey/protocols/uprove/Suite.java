package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECMultiplier;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A curve with its hash and generators: one of the recommended parameter sets. */
final class Suite {
  static final Suite P256 = new Suite("UP256", "P-256", "SHA-256");
  static final List<Suite> ALL =
      List.of(P256, new Suite("UP384", "P-384", "SHA-384"), new Suite("UP521", "P-521", "SHA-512"));

  private static final ECMultiplier COMB = new FixedPointCombMultiplier();

  final String alg;
  final ECCurve curve;
  final BigInteger q;
  final Generators generators;
  private final String hashName;

  private Suite(String alg, String curveName, String hashName) {
    X9ECParameters parameters = CustomNamedCurves.getByName(curveName);
    this.alg = alg;
    this.hashName = hashName;
    curve = parameters.getCurve();
    q = parameters.getN();
    generators = new Generators(curveName, parameters.getG());
  }

  static Suite read(Json alg) throws FormatException {
    String name = alg.string();
    return ALL.stream()
        .filter(suite -> suite.alg.equals(name))
        .findFirst()
        .orElseThrow(() -> alg.error("must be UP256, UP384 or UP521"));
  }

  int scalarLength() {
    return BigIntegers.getUnsignedByteLength(q);
  }

  int pointLength() {
    return 1 + 2 * curve.getFieldElementEncodingLength();
  }

  MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance(hashName);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java platform lacks " + hashName, e);
    }
  }

  Hash hash() {
    return new Hash(this);
  }

  /**
   * Multiplies by a secret. BouncyCastle's comb takes the same steps and reads its whole table for
   * every scalar, unlike {@link ECPoint#multiply} and {@link PublicSum}. The table stays on the
   * point, so a base that is used again is cheaper.
   */
  ECPoint times(BigInteger secret, ECPoint base) {
    return COMB.multiply(base, secret.mod(q));
  }
}
