package org.latchkey.protocols.idemix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** The P-256 signatures on accumulators, and their keys as they stand in key XML. */
final class Ecdsa {
  private static final String ALGORITHM = "SHA256withECDSA";
  private static final int BITS = 256;

  private Ecdsa() {}

  static KeyPair generate() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw unavailable(e);
    }
  }

  static Bytes sign(ECPrivateKey key, Bytes message) {
    try {
      Signature signer = Signature.getInstance(ALGORITHM);
      signer.initSign(key);
      signer.update(message.toArray());
      return Bytes.copyOf(signer.sign());
    } catch (GeneralSecurityException e) {
      throw unavailable(e);
    }
  }

  static boolean verifies(ECPublicKey key, Bytes message, Bytes signature) {
    try {
      Signature verifier = Signature.getInstance(ALGORITHM);
      verifier.initVerify(key);
      verifier.update(message.toArray());
      return verifier.verify(signature.toArray());
    } catch (SignatureException malformed) {
      return false;
    } catch (GeneralSecurityException e) {
      throw unavailable(e);
    }
  }

  /** Reads an X.509 SubjectPublicKeyInfo. */
  static ECPublicKey readPublic(Bytes encoded) throws FormatException {
    try {
      var spec = new X509EncodedKeySpec(encoded.toArray());
      var key = (ECPublicKey) KeyFactory.getInstance("EC").generatePublic(spec);
      if (!SECObjectIdentifiers.secp256r1.equals(infoOf(key).getAlgorithm().getParameters())) {
        throw new FormatException("The public key's ECDSA key is not on P-256");
      }
      CustomNamedCurves.getByOID(SECObjectIdentifiers.secp256r1)
          .getCurve()
          .validatePoint(key.getW().getAffineX(), key.getW().getAffineY());
      return key;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new FormatException("The public key's ECDSA key cannot be read", e);
    }
  }

  /** Reads a SEC 1 ECPrivateKey, which must be the other half of the public key. */
  static ECPrivateKey readPrivate(Bytes encoded, ECPublicKey publicKey) throws FormatException {
    try {
      BigInteger scalar =
          org.bouncycastle.asn1.sec.ECPrivateKey.getInstance(encoded.toArray()).getKey();
      var spec = new ECPrivateKeySpec(scalar, publicKey.getParams());
      var key = (ECPrivateKey) KeyFactory.getInstance("EC").generatePrivate(spec);
      if (!verifies(publicKey, Bytes.EMPTY, sign(key, Bytes.EMPTY))) {
        throw new FormatException("The private key's ECDSA key does not match the public key's");
      }
      return key;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new FormatException("The private key's ECDSA key cannot be read", e);
    }
  }

  static Bytes writePrivate(ECPrivateKey key, ECPublicKey publicKey) {
    try {
      return Bytes.copyOf(
          new org.bouncycastle.asn1.sec.ECPrivateKey(
                  BITS,
                  key.getS(),
                  infoOf(publicKey).getPublicKeyData(),
                  SECObjectIdentifiers.secp256r1)
              .getEncoded(ASN1Encoding.DER));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SubjectPublicKeyInfo infoOf(ECPublicKey key) {
    return SubjectPublicKeyInfo.getInstance(key.getEncoded());
  }

  private static IllegalStateException unavailable(GeneralSecurityException cause) {
    return new IllegalStateException("This Java platform cannot do ECDSA on P-256", cause);
  }
}
