package org.latchkey.protocols.passport;

import java.util.Arrays;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.X509ObjectIdentifiers;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.util.DigestFactory;
import org.latchkey.protocols.Bytes;

/** The hashes that passports use. SHA-1 is among them: valid documents still depend on it. */
enum Hash {
  SHA1,
  SHA224,
  SHA256,
  SHA384,
  SHA512;

  static Hash of(AlgorithmIdentifier algorithm) throws CheckFailed {
    return Arrays.stream(values())
        .filter(hash -> hash.identifier().equals(algorithm.getAlgorithm()))
        .findAny()
        .orElseThrow(() -> Refusal.UNSUPPORTED_ALGORITHM.because("A hash is not SHA-1 or SHA-2"));
  }

  private ASN1ObjectIdentifier identifier() {
    return switch (this) {
      case SHA1 -> X509ObjectIdentifiers.id_SHA1;
      case SHA224 -> NISTObjectIdentifiers.id_sha224;
      case SHA256 -> NISTObjectIdentifiers.id_sha256;
      case SHA384 -> NISTObjectIdentifiers.id_sha384;
      case SHA512 -> NISTObjectIdentifiers.id_sha512;
    };
  }

  Digest newDigest() {
    return switch (this) {
      case SHA1 -> DigestFactory.createSHA1();
      case SHA224 -> DigestFactory.createSHA224();
      case SHA256 -> DigestFactory.createSHA256();
      case SHA384 -> DigestFactory.createSHA384();
      case SHA512 -> DigestFactory.createSHA512();
    };
  }

  Bytes digest(Bytes input) {
    Digest digest = newDigest();
    byte[] output = new byte[digest.getDigestSize()];
    digest.update(input.toArray(), 0, input.length());
    digest.doFinal(output, 0);
    return Bytes.copyOf(output);
  }
}
