package org.latchkey.protocols.uaf;

import java.util.Arrays;
import java.util.Optional;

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
}
