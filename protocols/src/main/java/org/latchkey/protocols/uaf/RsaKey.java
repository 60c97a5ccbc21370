package org.latchkey.protocols.uaf;

import static org.bouncycastle.util.Arrays.concatenate;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.RSAPublicKeySpec;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;

/** An RSA key of 2048 bits, the only size that UAF's algorithms have. */
record RsaKey(SignatureAlgorithm algorithm, RSAPublicKey key) implements VerificationKey {
  static final int BITS = 2048;
  private static final int SIZE = BITS / Byte.SIZE;

  /** FIPS 186's bound, which also keeps a stranger's key cheap to verify with. */
  private static final int MAX_EXPONENT_BITS = 256;

  /** The tag and length of a DER OCTET STRING of 256 bytes. */
  private static final byte[] OCTET_STRING = {0x04, (byte) 0x82, 0x01, 0x00};

  static RsaKey fromRaw(SignatureAlgorithm algorithm, byte[] raw) throws GeneralSecurityException {
    if (raw.length <= SIZE) {
      throw new InvalidKeyException("No exponent follows the modulus");
    }
    return of(
        algorithm,
        new BigInteger(1, raw, 0, SIZE),
        new BigInteger(1, raw, SIZE, raw.length - SIZE));
  }

  /** The standard's form is PKCS #1's; real devices also send a SubjectPublicKeyInfo. */
  static RsaKey fromDer(SignatureAlgorithm algorithm, byte[] der)
      throws GeneralSecurityException, IOException {
    ASN1Sequence sequence = ASN1Sequence.getInstance(der);
    var key =
        org.bouncycastle.asn1.pkcs.RSAPublicKey.getInstance(
            sequence.getObjectAt(0) instanceof ASN1Integer
                ? sequence
                : SubjectPublicKeyInfo.getInstance(sequence).parsePublicKey());
    return of(algorithm, key.getModulus(), key.getPublicExponent());
  }

  private static RsaKey of(SignatureAlgorithm algorithm, BigInteger modulus, BigInteger exponent)
      throws GeneralSecurityException {
    if (modulus.bitLength() != BITS || !modulus.testBit(0)) {
      throw new InvalidKeyException("The modulus is not an odd number of 2048 bits");
    }
    if (exponent.bitLength() < 2
        || exponent.bitLength() > MAX_EXPONENT_BITS
        || !exponent.testBit(0)) {
      throw new InvalidKeyException("The exponent is even or out of range");
    }
    PublicKey key =
        KeyFactory.getInstance("RSA").generatePublic(new RSAPublicKeySpec(modulus, exponent));
    return new RsaKey(algorithm, (RSAPublicKey) key);
  }

  static byte[] wrapSignature(byte[] raw) {
    return concatenate(OCTET_STRING, raw);
  }

  @Override
  public boolean verifies(Bytes data, Bytes signature) {
    byte[] bytes = signature.toArray();
    int prefix = algorithm.isDer() ? OCTET_STRING.length : 0;
    if (bytes.length != prefix + SIZE
        || !Arrays.equals(bytes, 0, prefix, OCTET_STRING, 0, prefix)) {
      return false;
    }
    try {
      Signature verifier = algorithm.newSignature();
      verifier.initVerify(key);
      verifier.update(data.toArray());
      return verifier.verify(bytes, prefix, SIZE);
    } catch (SignatureException e) {
      return false;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java platform cannot verify " + algorithm, e);
    }
  }

  @Override
  public Bytes encode(KeyEncoding encoding) {
    if (encoding == KeyEncoding.RSA_2048_DER) {
      return Certificates.der(
          new org.bouncycastle.asn1.pkcs.RSAPublicKey(key.getModulus(), key.getPublicExponent()));
    }
    return Bytes.copyOf(
        concatenate(
            BigIntegers.asUnsignedByteArray(key.getModulus()),
            BigIntegers.asUnsignedByteArray(key.getPublicExponent())));
  }
}
