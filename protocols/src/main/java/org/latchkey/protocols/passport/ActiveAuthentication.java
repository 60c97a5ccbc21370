package org.latchkey.protocols.passport;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.bsi.BSIObjectIdentifiers;
import org.bouncycastle.asn1.icao.ICAOObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.signers.ISO9796d2Signer;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.BouncyCastle;

/** Checks a chip's answer to a challenge. It means something only once DG15's hash is verified. */
final class ActiveAuthentication {
  static final int KEY_GROUP = 15;
  static final int OPTIONS_GROUP = 14;

  private static final int MAX_RESPONSE_BYTES = 1024;
  private static final byte PARTIAL_RECOVERY = 0x6A;

  private static final Map<Integer, Hash> RSA_TRAILERS =
      Map.of(0x38CC, Hash.SHA224, 0x34CC, Hash.SHA256, 0x36CC, Hash.SHA384, 0x35CC, Hash.SHA512);

  private static final Map<ASN1ObjectIdentifier, Hash> ECDSA_HASHES =
      Map.of(
          BSIObjectIdentifiers.ecdsa_plain_SHA224, Hash.SHA224,
          BSIObjectIdentifiers.ecdsa_plain_SHA256, Hash.SHA256,
          BSIObjectIdentifiers.ecdsa_plain_SHA384, Hash.SHA384,
          BSIObjectIdentifiers.ecdsa_plain_SHA512, Hash.SHA512);

  private ActiveAuthentication() {}

  static VerificationKey readKey(Bytes dg15) throws CheckFailed {
    return Asn1.read(
        "DG15",
        Tlv.unwrap("DG15", 0x6F, dg15),
        key -> VerificationKey.read(SubjectPublicKeyInfo.getInstance(key)));
  }

  static void check(VerificationKey key, Optional<Bytes> dg14, Bytes challenge, Bytes response)
      throws CheckFailed {
    if (response.isEmpty()) {
      throw Refusal.POSSESSION_NOT_PROVED.because(
          "The chip can answer a challenge, and no answer was sent");
    }
    if (response.length() > MAX_RESPONSE_BYTES) {
      throw Refusal.TOO_LARGE.because(
          "The chip's answer has over " + MAX_RESPONSE_BYTES + " bytes");
    }
    boolean answered;
    try {
      answered =
          switch (key.kind()) {
            case RSA -> verifyRsa((RSAPublicKey) key.toPublicKey(), challenge, response);
            case EC -> verifyEcdsa(key, ecdsaHashes(key, dg14), challenge, response);
          };
    } catch (GeneralSecurityException | InvalidCipherTextException | RuntimeException e) {
      answered = false;
    }
    if (!answered) {
      throw Refusal.POSSESSION_NOT_PROVED.because(
          "The answer is not this chip's to this challenge");
    }
  }

  /** ISO 9796-2, scheme 1. The signer needs the hash up front, so look at the trailer first. */
  private static boolean verifyRsa(RSAPublicKey key, Bytes challenge, Bytes response)
      throws InvalidCipherTextException {
    BigInteger modulus = key.getModulus();
    var parameters = new RSAKeyParameters(false, modulus, key.getPublicExponent());
    var engine = new RSAEngine();
    engine.init(false, parameters);
    byte[] signature = response.toArray();
    byte[] block = engine.processBlock(signature, 0, signature.length);
    if ((block[block.length - 1] & 0x0F) != 0x0C) {
      // A chip may send the smaller of s and n - s.
      signature = BigIntegers.asUnsignedByteArray(modulus.subtract(new BigInteger(1, signature)));
      block = engine.processBlock(signature, 0, signature.length);
    }
    int trailer = new BigInteger(1, block).intValue() & 0xFFFF;
    Hash hash = (trailer & 0xFF) == 0xBC ? Hash.SHA1 : RSA_TRAILERS.get(trailer);
    if (hash == null || block[0] != PARTIAL_RECOVERY) {
      return false;
    }
    var verifier = new ISO9796d2Signer(engine, hash.newDigest(), hash == Hash.SHA1);
    verifier.init(false, parameters);
    verifier.updateWithRecoveredMessage(signature);
    verifier.update(challenge.toArray(), 0, challenge.length());
    return verifier.verifySignature(signature);
  }

  private static boolean verifyEcdsa(
      VerificationKey key, List<Hash> hashes, Bytes challenge, Bytes response)
      throws GeneralSecurityException {
    var publicKey = key.toPublicKey();
    for (Hash hash : hashes) {
      // The standard asks for plain r and s; some cards answer in DER.
      for (String encoding : List.of("withPLAIN-ECDSA", "withECDSA")) {
        Signature verifier = Signature.getInstance(hash + encoding, BouncyCastle.PROVIDER);
        verifier.initVerify(publicKey);
        verifier.update(challenge.toArray());
        if (accepts(verifier, response)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean accepts(Signature verifier, Bytes response) {
    try {
      return verifier.verify(response.toArray());
    } catch (SignatureException inAnotherEncoding) {
      return false;
    }
  }

  /** The hash that DG14 names, or else every one that is no longer than the key. */
  private static List<Hash> ecdsaHashes(VerificationKey key, Optional<Bytes> dg14)
      throws CheckFailed {
    if (dg14.isPresent()) {
      List<Hash> named =
          Asn1.read("DG14", Tlv.unwrap("DG14", 0x6E, dg14.get()), ActiveAuthentication::namedHash);
      if (!named.isEmpty()) {
        return named;
      }
    }
    return Stream.of(Hash.SHA256, Hash.SHA224, Hash.SHA384, Hash.SHA512)
        .filter(hash -> hash.newDigest().getDigestSize() * Byte.SIZE <= key.bits())
        .toList();
  }

  private static List<Hash> namedHash(ASN1Primitive securityInfos) throws CheckFailed {
    for (ASN1Encodable member : ASN1Set.getInstance(securityInfos)) {
      ASN1Sequence info = ASN1Sequence.getInstance(member);
      if (ICAOObjectIdentifiers.id_icao_aaProtocolObject.equals(info.getObjectAt(0))) {
        Hash hash = ECDSA_HASHES.get(ASN1ObjectIdentifier.getInstance(info.getObjectAt(2)));
        if (hash == null) {
          throw Refusal.UNSUPPORTED_ALGORITHM.because("DG14 does not name ECDSA with SHA-2");
        }
        return List.of(hash);
      }
    }
    return List.of();
  }
}
