package org.latchkey.protocols.uaf;

import java.util.Set;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What a policy can ask of a model, in the numbers and bit masks of the {@link Registry}. */
record Capabilities(
    Set<Long> algorithms,
    Set<Long> attestationTypes,
    UserVerification userVerification,
    long keyProtection,
    long matcherProtection,
    long attachmentHint,
    long tcDisplay) {

  static Capabilities read(Json statement) throws FormatException {
    String algorithms =
        statement.has("authenticationAlgorithms")
            ? "authenticationAlgorithms"
            : "authenticationAlgorithm";
    return new Capabilities(
        Registry.ALGORITHMS.readAll(statement.get(algorithms)),
        Registry.ATTESTATION_TYPES.readAll(statement.get("attestationTypes")),
        UserVerification.read(statement.get("userVerificationDetails")),
        Registry.KEY_PROTECTION.readMask(statement.get("keyProtection")),
        Registry.MATCHER_PROTECTION.readMask(statement.get("matcherProtection")),
        statement.optional("attachmentHint", Registry.ATTACHMENT_HINTS::readMask).orElse(0L),
        statement.optional("tcDisplay", Registry.DISPLAYS::readMask).orElse(0L));
  }

  Capabilities signingWith(SignatureAlgorithm algorithm, AttestationType attestation) {
    return new Capabilities(
        Set.of((long) algorithm.code()),
        Set.of((long) attestation.code()),
        userVerification,
        keyProtection,
        matcherProtection,
        attachmentHint,
        tcDisplay);
  }

  boolean has(SignatureAlgorithm algorithm) {
    return algorithms.contains((long) algorithm.code());
  }

  boolean has(AttestationType attestation) {
    return attestationTypes.contains((long) attestation.code());
  }

  /** The vendor's claim; where it names flags that exclude each other, the weakest counts. */
  Protection claimedProtection() {
    if (claims("software")) {
      return Protection.SOFTWARE;
    }
    if (claims("tee")) {
      return Protection.TEE;
    }
    return claims("secure_element") ? Protection.SECURE_ELEMENT : Protection.SOFTWARE;
  }

  private boolean claims(String protection) {
    return (keyProtection & Registry.KEY_PROTECTION.maskOf(protection)) != 0;
  }
}
