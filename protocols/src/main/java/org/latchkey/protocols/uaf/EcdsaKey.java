package org.latchkey.protocols.uaf;

import java.security.InvalidKeyException;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;

/**
 * A point on P-256 or secp256k1. BouncyCastle's own arithmetic for these curves is several times
 * faster than Java 17's, and unlike it refuses a point that is off the curve.
 */
record EcdsaKey(SignatureAlgorithm algorithm, ECPoint point) implements VerificationKey {
  private static final int UNCOMPRESSED = 0x04;

  // Shared, so that the multiples of each generator are computed once.
  private static final ECNamedDomainParameters P256 = curve(SECObjectIdentifiers.secp256r1);
  private static final ECNamedDomainParameters K256 = curve(SECObjectIdentifiers.secp256k1);

  private static ECNamedDomainParameters curve(ASN1ObjectIdentifier name) {
    return new ECNamedDomainParameters(name, CustomNamedCurves.getByOID(name));
  }

  private static ECNamedDomainParameters curveOf(SignatureAlgorithm algorithm) {
    return algorithm.scheme() == SignatureAlgorithm.Scheme.ECDSA_P256 ? P256 : K256;
  }

  private static AlgorithmIdentifier identifierOf(SignatureAlgorithm algorithm) {
    return new AlgorithmIdentifier(
        X9ObjectIdentifiers.id_ecPublicKey, curveOf(algorithm).getName());
  }

  static EcdsaKey fromPoint(SignatureAlgorithm algorithm, byte[] point) throws InvalidKeyException {
    if (point.length == 0 || point[0] != UNCOMPRESSED) {
      throw new InvalidKeyException("Not an uncompressed point");
    }
    return new EcdsaKey(algorithm, curveOf(algorithm).getCurve().decodePoint(point));
  }

  static EcdsaKey fromKeyInfo(SignatureAlgorithm algorithm, byte[] der) throws InvalidKeyException {
    SubjectPublicKeyInfo info = SubjectPublicKeyInfo.getInstance(der);
    if (!info.getAlgorithm().equals(identifierOf(algorithm))) {
      throw new InvalidKeyException("Not a key on the algorithm's curve");
    }
    return fromPoint(algorithm, info.getPublicKeyData().getOctets());
  }

  @Override
  public boolean verifies(Bytes data, Bytes signature) {
    Optional<EcdsaSignature> parsed =
        algorithm.isDer()
            ? EcdsaSignature.fromDer(signature.toArray())
            : EcdsaSignature.fromRaw(signature.toArray());
    if (parsed.isEmpty()) {
      return false;
    }
    ECDSASigner verifier = new ECDSASigner();
    verifier.init(false, new ECPublicKeyParameters(point, curveOf(algorithm)));
    return verifier.verifySignature(data.sha256().toArray(), parsed.get().r(), parsed.get().s());
  }

  @Override
  public Bytes encode(KeyEncoding encoding) {
    byte[] raw = point.getEncoded(false);
    return encoding == KeyEncoding.ECC_X962_RAW
        ? Bytes.copyOf(raw)
        : Certificates.der(new SubjectPublicKeyInfo(identifierOf(algorithm), raw));
  }
}
