package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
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
      Signature signature = algorithm.newSignature();
      signature.initSign(key);
      signature.update(data);
      return signature.sign();
    };
  }
}
