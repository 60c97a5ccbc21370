package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import org.latchkey.protocols.internal.BouncyCastle;

/** Keys in memory, for clients that have no hardware key store. */
public final class SoftwareKeys {
  private SoftwareKeys() {}

  /** A fresh key pair for that algorithm. */
  public static KeyPair generate(SignatureAlgorithm algorithm) {
    try {
      KeyPairGenerator generator;
      switch (algorithm.scheme()) {
        case ECDSA_P256 -> {
          generator = KeyPairGenerator.getInstance("EC");
          generator.initialize(new ECGenParameterSpec("secp256r1"));
        }
        case ECDSA_K256 -> {
          generator = KeyPairGenerator.getInstance("EC", BouncyCastle.PROVIDER);
          generator.initialize(new ECGenParameterSpec("secp256k1"));
        }
        default -> {
          generator = KeyPairGenerator.getInstance("RSA");
          generator.initialize(2048);
        }
      }
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java platform cannot make keys for " + algorithm, e);
    }
  }

  /** Signs with a key of that algorithm. */
  public static Signer signer(SignatureAlgorithm algorithm, PrivateKey key) {
    return data -> {
      Signature signature = newSignature(algorithm);
      signature.initSign(key);
      signature.update(data);
      return signature.sign();
    };
  }

  private static Signature newSignature(SignatureAlgorithm algorithm)
      throws GeneralSecurityException {
    return switch (algorithm.scheme()) {
      case ECDSA_P256 -> Signature.getInstance("SHA256withECDSA");
      // The JDK has no arithmetic for this curve.
      case ECDSA_K256 -> Signature.getInstance("SHA256withECDSA", BouncyCastle.PROVIDER);
      case RSA_PKCS1 -> Signature.getInstance("SHA256withRSA");
      case RSA_PSS -> {
        Signature pss = Signature.getInstance("RSASSA-PSS");
        pss.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        yield pss;
      }
    };
  }
}
