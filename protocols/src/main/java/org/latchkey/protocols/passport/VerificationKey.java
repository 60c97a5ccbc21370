package org.latchkey.protocols.passport;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9FieldID;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/**
 * A public key of an accepted kind and size, on which no arithmetic has been spent yet.
 *
 * @param bits the size of the modulus, or of the curve's field
 */
record VerificationKey(Kind kind, int bits, Bytes encoded) {
  private static final int MAX_EXPONENT_BITS = 64;

  enum Kind {
    RSA(1024, 8192),
    EC(192, 521);

    private final int minBits;
    private final int maxBits;

    Kind(int minBits, int maxBits) {
      this.minBits = minBits;
      this.maxBits = maxBits;
    }
  }

  static VerificationKey read(SubjectPublicKeyInfo info) throws CheckFailed, IOException {
    ASN1ObjectIdentifier algorithm = info.getAlgorithm().getAlgorithm();
    Kind kind;
    int bits;
    if (algorithm.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
      kind = Kind.EC;
      bits = fieldBits(info.getAlgorithm().getParameters());
    } else if (algorithm.equals(PKCSObjectIdentifiers.rsaEncryption)
        || algorithm.equals(PKCSObjectIdentifiers.id_RSASSA_PSS)) {
      kind = Kind.RSA;
      bits = modulusBits(RSAPublicKey.getInstance(info.parsePublicKey()));
    } else {
      throw Refusal.UNSUPPORTED_ALGORITHM.because("A key is neither RSA nor EC");
    }
    if (bits < kind.minBits || bits > kind.maxBits) {
      throw Refusal.UNSUPPORTED_ALGORITHM.because(
          "An %s key has %s bits, not %s to %s".formatted(kind, bits, kind.minBits, kind.maxBits));
    }
    return new VerificationKey(kind, bits, Bytes.copyOf(info.getEncoded()));
  }

  private static int modulusBits(RSAPublicKey key) throws CheckFailed {
    int exponentBits = key.getPublicExponent().bitLength();
    if (exponentBits < 2 || exponentBits > MAX_EXPONENT_BITS) {
      throw Refusal.UNSUPPORTED_ALGORITHM.because(
          "An RSA exponent is not of 2 to " + MAX_EXPONENT_BITS + " bits");
    }
    return key.getModulus().bitLength();
  }

  private static int fieldBits(ASN1Encodable parameters) throws CheckFailed {
    if (parameters instanceof ASN1ObjectIdentifier name) {
      var named = ECNamedCurveTable.getByOIDLazy(name);
      if (named == null || !ECAlgorithms.isFpCurve(named.getCurve())) {
        throw unknownCurve();
      }
      return named.getCurve().getFieldSize();
    }
    // Most states spell their curve out. BouncyCastle's type for that would start to compute.
    ASN1Sequence curve = ASN1Sequence.getInstance(parameters);
    X9FieldID field = X9FieldID.getInstance(curve.getObjectAt(1));
    if (!field.getIdentifier().equals(X9ObjectIdentifiers.prime_field)) {
      throw unknownCurve();
    }
    int bits = ASN1Integer.getInstance(field.getParameters()).getValue().bitLength();
    for (ASN1Encodable member : curve) {
      if (member instanceof ASN1Integer number && number.getValue().bitLength() > bits + 1) {
        throw Refusal.UNSUPPORTED_ALGORITHM.because("A curve's order is too large for its field");
      }
    }
    return bits;
  }

  private static CheckFailed unknownCurve() {
    return Refusal.UNSUPPORTED_ALGORITHM.because("A curve is unknown or not over a prime field");
  }

  /** Validates the key, which is slow. The JDK's factory refuses a curve that is spelled out. */
  PublicKey toPublicKey() throws GeneralSecurityException {
    return KeyFactory.getInstance(kind.name(), BouncyCastle.PROVIDER)
        .generatePublic(new X509EncodedKeySpec(encoded.toArray()));
  }
}
