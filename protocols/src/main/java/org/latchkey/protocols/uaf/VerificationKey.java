package org.latchkey.protocols.uaf;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** A public key that fits its algorithm, and checks signatures in that algorithm's form alone. */
sealed interface VerificationKey permits EcdsaKey, RsaKey {
  static VerificationKey decode(SignatureAlgorithm algorithm, KeyEncoding encoding, Bytes key)
      throws FormatException {
    if (!algorithm.fits(encoding)) {
      throw new FormatException("A key of " + algorithm + " cannot be written as " + encoding);
    }
    byte[] encoded = key.toArray();
    try {
      return switch (encoding) {
        case ECC_X962_RAW -> EcdsaKey.fromPoint(algorithm, encoded);
        case ECC_X962_DER -> EcdsaKey.fromKeyInfo(algorithm, encoded);
        case RSA_2048_RAW -> RsaKey.fromRaw(algorithm, encoded);
        case RSA_2048_DER -> RsaKey.fromDer(algorithm, encoded);
      };
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      // BouncyCastle reports bad ASN.1 and bad points by several unchecked exceptions.
      throw new FormatException("The public key is not a valid key of " + algorithm, e);
    }
  }

  /** From a SubjectPublicKeyInfo. */
  static VerificationKey fromKeyInfo(SignatureAlgorithm algorithm, byte[] keyInfo)
      throws FormatException {
    KeyEncoding der = algorithm.isEcdsa() ? KeyEncoding.ECC_X962_DER : KeyEncoding.RSA_2048_DER;
    return decode(algorithm, der, Bytes.copyOf(keyInfo));
  }

  /** The key that a certificate is for. How its issuer signed says nothing about the algorithm. */
  static VerificationKey of(SignatureAlgorithm algorithm, X509Certificate certificate)
      throws FormatException {
    return fromKeyInfo(algorithm, Certificates.keyInfo(certificate));
  }

  boolean verifies(Bytes data, Bytes signature);

  /** The key in an encoding that fits its algorithm. */
  Bytes encode(KeyEncoding encoding);
}
