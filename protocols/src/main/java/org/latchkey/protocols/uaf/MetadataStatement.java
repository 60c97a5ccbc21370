package org.latchkey.protocols.uaf;

import java.security.cert.X509Certificate;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What a vendor says of an authenticator model. Members that no check needs are not read. */
public final class MetadataStatement {
  private final Aaid aaid;
  private final String description;
  private final boolean revoked;
  private final Capabilities capabilities;
  private final boolean secondFactorOnly;
  private final boolean keyRestricted;
  private final String displayContentType;
  private final List<PngCharacteristics> displays;
  private final List<X509Certificate> roots;
  private final List<X509Certificate> androidRoots;

  MetadataStatement(Json statement, boolean revoked) throws FormatException {
    Json id = statement.get("aaid");
    this.aaid = Aaid.read(id.withText(id.string().strip()));
    this.revoked = revoked;
    Json json = statement.named("statement " + aaid);
    description = json.get("description").string().strip();
    capabilities = Capabilities.read(json);
    secondFactorOnly = json.optional("isSecondFactorOnly", Json::bool).orElse(false);
    keyRestricted = json.optional("isKeyRestricted", Json::bool).orElse(true);
    displayContentType =
        json.optional("tcDisplayContentType", Json::string).orElse(Transaction.TEXT).strip();
    displays = json.optionalList("tcDisplayPNGCharacteristics", PngCharacteristics::read);
    roots = json.optionalList("attestationRootCertificates", Certificates::read);
    androidRoots =
        json.optionalList("supportedExtensions", MetadataStatement::readAndroidRoots).stream()
            .flatMap(List::stream)
            .toList();
    if (capabilities.has(AttestationType.BASIC_FULL) && roots.isEmpty()) {
      // The member must be there even so: roots that were lost must not pass for none.
      Json listed = json.get("attestationRootCertificates");
      if (!capabilities.has(AttestationType.BASIC_SURROGATE)) {
        throw listed.error("must not be empty for a model with full attestation");
      }
    }
  }

  private static List<X509Certificate> readAndroidRoots(Json extension) throws FormatException {
    if (!extension.get("id").string().equals(AndroidKeyAttestation.ID) || !extension.has("data")) {
      return List.of();
    }
    Json data = extension.get("data");
    if (data.isString() && data.string().isBlank()) {
      return List.of();
    }
    return (data.isString() ? data.embedded() : data)
        .optionalList("attestationRootCertificates", Certificates::read);
  }

  public Aaid aaid() {
    return aaid;
  }

  /** The model's name for people. It comes from the statement, so treat it as text. */
  public String description() {
    return description.isEmpty() ? aaid.value() : description;
  }

  /** Whether a status report of the Metadata Service disqualifies the model. */
  public boolean isRevoked() {
    return revoked;
  }

  /** Whether every way to unlock the key tells the user from other people. */
  public boolean verifiesUser() {
    return capabilities.userVerification().alwaysIdentifiesUser();
  }

  /** Whether the key works only when the server names it. */
  public boolean isSecondFactorOnly() {
    return secondFactorOnly;
  }

  /** Whether the model can show and confirm a text transaction. */
  public boolean canDisplayText() {
    return hasDisplay() && displayContentType.equalsIgnoreCase(Transaction.TEXT);
  }

  /** Not if the model has roots: anyone could then pass for an attested authenticator. */
  boolean allowsSurrogate() {
    return roots.isEmpty() && capabilities.has(AttestationType.BASIC_SURROGATE);
  }

  boolean hasDisplay() {
    return capabilities.tcDisplay() != 0;
  }

  /** A key that signs whatever an app hands it has only that app's word for a counter. */
  boolean hasTrustworthyCounter() {
    return keyRestricted;
  }

  Capabilities capabilities() {
    return capabilities;
  }

  List<PngCharacteristics> displays() {
    return displays;
  }

  List<X509Certificate> roots() {
    return roots;
  }

  List<X509Certificate> androidRoots() {
    return androidRoots;
  }
}
