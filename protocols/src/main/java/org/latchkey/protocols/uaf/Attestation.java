package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** Judges what a registration proves about its authenticator. */
final class Attestation {
  private static final String AAID_EXTENSION = "1.3.6.1.4.1.45724.1.1.1";

  private Attestation() {}

  /**
   * The key's protection. Only a certificate that the metadata trusts lifts it above software.
   *
   * @param extensions the unsigned ones, among which Android's attestation travels
   */
  static Protection verify(
      RegistrationAssertion assertion,
      SignatureAlgorithm algorithm,
      MetadataStatement model,
      List<Extension> extensions,
      Instant now)
      throws CheckFailed {
    try {
      AttestationType type = assertion.attestation();
      require(model.capabilities().has(type), "The model's metadata does not list " + type);
      require(assertion.isSignedByAttester(algorithm), "The attestation's signature is not valid");
      if (type == AttestationType.BASIC_FULL) {
        checkCertifiedForModel(assertion.certificates(), model, now);
        return model.capabilities().claimedProtection();
      }
      require(model.allowsSurrogate(), "A model with attestation roots may not attest itself");
      // The extension can be stripped on the way, so its absence is no fault: it proves nothing.
      Optional<List<X509Certificate>> android =
          model.androidRoots().isEmpty()
              ? Optional.empty()
              : AndroidKeyAttestation.chainIn(extensions);
      return android.isPresent()
          ? AndroidKeyAttestation.verify(android.get(), assertion, algorithm, model, now)
          : Protection.SOFTWARE;
    } catch (FormatException e) {
      throw new CheckFailed(Refusal.BAD_ATTESTATION, e);
    }
  }

  private static void checkCertifiedForModel(
      List<Bytes> certificates, MetadataStatement model, Instant now)
      throws CheckFailed, FormatException {
    require(!model.roots().isEmpty(), "The model's metadata has no attestation root");
    List<X509Certificate> chain = new ArrayList<>();
    for (Bytes der : certificates) {
      chain.add(Certificates.parse(der));
    }
    Certificates.validate(chain, model.roots(), now);
    // One root may cover several models; the leaf then says which one it is for.
    require(
        Certificates.extension(chain.get(0), AAID_EXTENSION)
            .map(der -> names(der, model.aaid()))
            .orElse(true),
        "The attestation certificate is for another model");
  }

  // The AAID ends the value, whichever ASN.1 string type the vendor chose for it.
  private static boolean names(byte[] der, Aaid aaid) {
    return new String(der, US_ASCII).toUpperCase(Locale.ROOT).endsWith(aaid.value());
  }

  private static void require(boolean holds, String detail) throws CheckFailed {
    CheckFailed.unless(holds, Refusal.BAD_ATTESTATION, detail);
  }
}
