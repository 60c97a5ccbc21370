package org.latchkey.protocols.uprove;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECFieldElement;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;

/** The recommended generators of one curve. Each, and its table, is computed on first use. */
final class Generators {
  /** The index of {@code gd}, the device's generator. Attributes have 1 to 50. */
  static final int DEVICE = 254;

  /** The index of {@code gt}, the generator for the token information. */
  static final int TOKEN = 255;

  private static final int BASE = 0;
  private static final int MAX_ATTEMPTS = 255;

  /** The curve's standard base point. */
  final ECPoint g;

  private final Bytes context;
  private final Map<Integer, ECPoint> points = new ConcurrentHashMap<>();
  private final Map<Integer, Multiples> tables = new ConcurrentHashMap<>();

  Generators(String curveName, ECPoint g) {
    this.g = g;
    context = Bytes.utf8("U-Prove Recommended Parameters Profile" + curveName);
  }

  ECPoint get(int index) {
    return points.computeIfAbsent(index, i -> derive(context, i));
  }

  Multiples table(int index) {
    return tables.computeIfAbsent(index, i -> Multiples.wide(get(i)));
  }

  Multiples baseTable() {
    return tables.computeIfAbsent(BASE, i -> Multiples.staggered(g));
  }

  /** The element {@code gs} of which a scope's pseudonyms are multiples. */
  ECPoint forScope(Bytes scope) {
    return derive(scope, 0);
  }

  // Hashes to the curve, so that nobody knows the result as a multiple of another generator.
  private ECPoint derive(Bytes seed, int index) {
    ECCurve curve = g.getCurve();
    BigInteger p = curve.getField().getCharacteristic();
    int blocks = (p.bitLength() + 255) / 256;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      var sha256 = new SHA256Digest();
      byte[] hashes = new byte[blocks * sha256.getDigestSize()];
      for (int block = 0; block < blocks; block++) {
        // The published generators need these three as decimal text, not as bytes.
        byte[] counters = ("" + index + attempt + block).getBytes(UTF_8);
        sha256.update(seed.toArray(), 0, seed.length());
        sha256.update(counters, 0, counters.length);
        sha256.doFinal(hashes, block * sha256.getDigestSize());
      }
      ECFieldElement x = curve.fromBigInteger(new BigInteger(1, hashes).mod(p));
      ECFieldElement y = x.square().add(curve.getA()).multiply(x).add(curve.getB()).sqrt();
      if (y != null) {
        return curve.createPoint(x.toBigInteger(), y.toBigInteger().min(y.negate().toBigInteger()));
      }
    }
    throw new IllegalStateException("No point was found in " + MAX_ATTEMPTS + " attempts");
  }
}
