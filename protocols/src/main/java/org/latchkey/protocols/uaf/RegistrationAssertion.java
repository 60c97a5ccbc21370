package org.latchkey.protocols.uaf;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * A new key and its attestation.
 *
 * @param keyEncoding a number in FIDO's registry, supported or not; so is {@code attestationType}
 * @param certificates DER, leaf first; only a full attestation has any
 */
record RegistrationAssertion(
    SignedPart signed,
    Bytes signature,
    long registrationCounter,
    int keyEncoding,
    Bytes publicKey,
    int attestationType,
    List<Bytes> certificates)
    implements Assertion {
  private static final Set<Tag> IN_ASSERTION =
      EnumSet.of(
          Tag.KRD,
          Tag.ATTESTATION_BASIC_FULL,
          Tag.ATTESTATION_BASIC_SURROGATE,
          Tag.ATTESTATION_ECDAA,
          Tag.EXTENSION,
          Tag.CRITICAL_EXTENSION);
  private static final Set<Tag> IN_KRD = SignedPart.tagsWith(Tag.PUB_KEY);

  static RegistrationAssertion read(Tlv root, Defects defects) throws FormatException {
    Tlv.Members outer = root.members(IN_ASSERTION, defects);
    Tlv.Members krd = outer.one(Tag.KRD).members(IN_KRD, defects);
    SignedPart signed = SignedPart.read(outer, krd, defects);
    if (signed.mode() != SignedPart.USER_VERIFIED) {
      defects.add("The mode of a registration is 1, not " + signed.mode());
    }
    Tlv.Members attestation = readAttestation(outer, defects);
    return new RegistrationAssertion(
        signed,
        attestation.one(Tag.SIGNATURE).sized(1, MAX_LENGTH, defects).value(),
        krd.one(Tag.COUNTERS).sized(8, 8, defects).integer(4, 4),
        (int) krd.one(Tag.ASSERTION_INFO).sized(7, 7, defects).integer(5, 2),
        krd.one(Tag.PUB_KEY).sized(1, MAX_LENGTH, defects).value(),
        attestation.parent().code(),
        attestation.all(Tag.ATTESTATION_CERT).stream()
            .map(certificate -> certificate.sized(1, MAX_LENGTH, defects).value())
            .toList());
  }

  private static Tlv.Members readAttestation(Tlv.Members outer, Defects defects)
      throws FormatException {
    List<Tlv> attestations =
        Stream.of(
                Tag.ATTESTATION_BASIC_FULL, Tag.ATTESTATION_BASIC_SURROGATE, Tag.ATTESTATION_ECDAA)
            .flatMap(tag -> outer.all(tag).stream())
            .toList();
    if (attestations.size() != 1) {
      throw outer.parent().error("has " + attestations.size() + " attestations, not 1");
    }
    Tlv attestation = attestations.get(0);
    if (!attestation.is(Tag.ATTESTATION_BASIC_FULL)) {
      return attestation.members(EnumSet.of(Tag.SIGNATURE), defects);
    }
    Tlv.Members full =
        attestation.members(EnumSet.of(Tag.SIGNATURE, Tag.ATTESTATION_CERT), defects);
    if (full.all(Tag.ATTESTATION_CERT).isEmpty()) {
      throw attestation.error("has no " + Tag.ATTESTATION_CERT);
    }
    return full;
  }

  /** The new key. */
  VerificationKey key(SignatureAlgorithm algorithm) throws FormatException {
    return VerificationKey.decode(algorithm, encoding(), publicKey);
  }

  KeyEncoding encoding() throws FormatException {
    return KeyEncoding.fromCode(keyEncoding)
        .orElseThrow(
            () -> new FormatException("Key encoding " + keyEncoding + " is not supported"));
  }

  AttestationType attestation() throws FormatException {
    return AttestationType.fromCode(attestationType)
        .orElseThrow(() -> new FormatException(Tag.nameOf(attestationType) + " is not supported"));
  }

  /** Whether the key that the attestation names made the signature, be it trusted or not. */
  boolean isSignedByAttester(SignatureAlgorithm algorithm) throws FormatException {
    VerificationKey attester =
        switch (attestation()) {
          case BASIC_FULL -> VerificationKey.of(algorithm, Certificates.parse(certificates.get(0)));
          case BASIC_SURROGATE -> key(algorithm);
        };
    return attester.verifies(signed.bytes(), signature);
  }

  @Override
  public Operation operation() {
    return Operation.REGISTRATION;
  }
}
