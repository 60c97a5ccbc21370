package org.latchkey.protocols.passport;

import java.math.BigInteger;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.bsi.BSIObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSASSAPSSparams;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/** Which schemes a file may name. BouncyCastle alone would also take MD5, and any salt length. */
final class SignatureSchemes {
  private static final BigInteger MAX_SALT_BYTES = BigInteger.valueOf(1024);

  private static final Set<ASN1ObjectIdentifier> WITHOUT_PARAMETERS =
      Set.of(
          // Some signers name only the kind of key, and leave the hash to the SignerInfo.
          PKCSObjectIdentifiers.rsaEncryption,
          X9ObjectIdentifiers.id_ecPublicKey,
          PKCSObjectIdentifiers.sha1WithRSAEncryption,
          PKCSObjectIdentifiers.sha224WithRSAEncryption,
          PKCSObjectIdentifiers.sha256WithRSAEncryption,
          PKCSObjectIdentifiers.sha384WithRSAEncryption,
          PKCSObjectIdentifiers.sha512WithRSAEncryption,
          X9ObjectIdentifiers.ecdsa_with_SHA1,
          X9ObjectIdentifiers.ecdsa_with_SHA224,
          X9ObjectIdentifiers.ecdsa_with_SHA256,
          X9ObjectIdentifiers.ecdsa_with_SHA384,
          X9ObjectIdentifiers.ecdsa_with_SHA512,
          BSIObjectIdentifiers.ecdsa_plain_SHA224,
          BSIObjectIdentifiers.ecdsa_plain_SHA256,
          BSIObjectIdentifiers.ecdsa_plain_SHA384,
          BSIObjectIdentifiers.ecdsa_plain_SHA512);

  private SignatureSchemes() {}

  static void requireAccepted(AlgorithmIdentifier scheme) throws CheckFailed {
    if (scheme.getAlgorithm().equals(PKCSObjectIdentifiers.id_RSASSA_PSS)) {
      requireAccepted(RSASSAPSSparams.getInstance(scheme.getParameters()));
    } else if (!WITHOUT_PARAMETERS.contains(scheme.getAlgorithm())) {
      throw Refusal.UNSUPPORTED_ALGORITHM.because(
          "A signature is not RSA or ECDSA with SHA-1 or SHA-2");
    }
  }

  private static void requireAccepted(RSASSAPSSparams parameters) throws CheckFailed {
    Hash.of(parameters.getHashAlgorithm());
    Hash.of(AlgorithmIdentifier.getInstance(parameters.getMaskGenAlgorithm().getParameters()));
    // The verifier allocates the salt before it looks at the signature.
    BigInteger salt = parameters.getSaltLength();
    if (salt.signum() < 0 || salt.compareTo(MAX_SALT_BYTES) > 0) {
      throw Refusal.UNSUPPORTED_ALGORITHM.because(
          "A signature's salt is not of 0 to " + MAX_SALT_BYTES + " bytes");
    }
  }
}
