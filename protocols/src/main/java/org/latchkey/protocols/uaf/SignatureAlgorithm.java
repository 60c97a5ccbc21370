package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.Arrays;
import java.util.Optional;
import org.latchkey.protocols.internal.BouncyCastle;

/** The signature forms that a UAF server must support. All of them hash with SHA-256. */
public enum SignatureAlgorithm {
  SECP256R1_ECDSA_SHA256_RAW(1, Scheme.ECDSA_P256, false),
  SECP256R1_ECDSA_SHA256_DER(2, Scheme.ECDSA_P256, true),
  RSASSA_PSS_SHA256_RAW(3, Scheme.RSA_PSS, false),
  RSASSA_PSS_SHA256_DER(4, Scheme.RSA_PSS, true),
  SECP256K1_ECDSA_SHA256_RAW(5, Scheme.ECDSA_K256, false),
  SECP256K1_ECDSA_SHA256_DER(6, Scheme.ECDSA_K256, true),
  RSA_EMSA_PKCS1_SHA256_RAW(8, Scheme.RSA_PKCS1, false),
  RSA_EMSA_PKCS1_SHA256_DER(9, Scheme.RSA_PKCS1, true);

  enum Scheme {
    ECDSA_P256,
    ECDSA_K256,
    RSA_PSS,
    RSA_PKCS1
  }

  private final int code;
  private final Scheme scheme;
  private final boolean der;

  SignatureAlgorithm(int code, Scheme scheme, boolean der) {
    this.code = code;
    this.scheme = scheme;
    this.der = der;
  }

  /** The algorithm with that number in FIDO's registry, if it is supported. */
  public static Optional<SignatureAlgorithm> fromCode(int code) {
    return Arrays.stream(values()).filter(algorithm -> algorithm.code == code).findAny();
  }

  /** The number in FIDO's registry. */
  public int code() {
    return code;
  }

  /** Whether this algorithm's keys can be written in that encoding. */
  public boolean fits(KeyEncoding encoding) {
    return isEcdsa()
        == (encoding == KeyEncoding.ECC_X962_RAW || encoding == KeyEncoding.ECC_X962_DER);
  }

  Scheme scheme() {
    return scheme;
  }

  boolean isEcdsa() {
    return scheme == Scheme.ECDSA_P256 || scheme == Scheme.ECDSA_K256;
  }

  boolean isDer() {
    return der;
  }

  Signature newSignature() throws GeneralSecurityException {
    return switch (scheme) {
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

  /** Converts what {@link Signature#sign} gives into this algorithm's form. */
  byte[] fromJavaForm(byte[] signature) throws SignatureException {
    if (!isEcdsa()) {
      return der ? RsaKey.wrapSignature(signature) : signature;
    }
    EcdsaSignature parsed =
        EcdsaSignature.fromDer(signature)
            .orElseThrow(() -> new SignatureException("The signer's ECDSA signature is not DER"));
    return der ? signature : parsed.toRaw();
  }
}
