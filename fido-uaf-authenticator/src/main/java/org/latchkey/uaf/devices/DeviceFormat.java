package org.latchkey.uaf.devices;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.ModelException;
import org.latchkey.login.store.StoredJson;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.AttestationType;
import org.latchkey.protocols.uaf.KeyEncoding;
import org.latchkey.protocols.uaf.KeyName;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.protocols.uaf.Registration;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.uaf.settings.UafRealm;

/** A device as a Keycloak credential, which a realm export carries. It holds no secret. */
final class DeviceFormat {
  private static final int VERSION = 1;

  private DeviceFormat() {}

  /** The numbers are those of FIDO's registry; bytes are base64url. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Data(
      int version,
      String model,
      String aaid,
      String keyId,
      int algorithm,
      int keyEncoding,
      String publicKey,
      long counter,
      int authenticatorVersion,
      int attestationType,
      String protection,
      boolean blocked) {}

  static CredentialModel write(Device device) {
    Registration key = device.registration();
    CredentialModel credential = new CredentialModel();
    credential.setId(device.id());
    credential.setType(UafRealm.ID);
    credential.setUserLabel(device.name());
    credential.setCreatedDate(device.created().toEpochMilli());
    credential.setSecretData("{}");
    credential.setCredentialData(
        StoredJson.write(
            new Data(
                VERSION,
                device.model(),
                key.key().aaid().value(),
                key.key().keyId().toBase64Url(),
                key.algorithm().code(),
                key.keyEncoding().code(),
                key.publicKey().toBase64Url(),
                key.counter(),
                key.authenticatorVersion(),
                key.attestationType().code(),
                device.protection(),
                device.blocked())));
    return credential;
  }

  /**
   * @throws ModelException if the credential is not ours, as one from an import may be
   */
  static Device read(CredentialModel credential) {
    try {
      Data data =
          StoredJson.read(
              Objects.requireNonNullElse(credential.getCredentialData(), ""), Data.class);
      if (data.version() != VERSION) {
        throw new ModelException(
            "This Latchkey reads devices of version " + VERSION + ", not " + data.version());
      }
      return new Device(
          credential.getId(),
          Objects.requireNonNullElse(credential.getUserLabel(), data.model()),
          Instant.ofEpochMilli(Objects.requireNonNullElse(credential.getCreatedDate(), 0L)),
          Objects.requireNonNull(data.model()),
          registration(data),
          data.blocked());
    } catch (UncheckedIOException
        | IllegalArgumentException
        | NoSuchElementException
        | NullPointerException e) {
      throw new ModelException("The data of device " + credential.getId() + " is damaged", e);
    }
  }

  private static Registration registration(Data data) {
    return new Registration(
        KeyName.of(data.aaid(), data.keyId()),
        SignatureAlgorithm.fromCode(data.algorithm()).orElseThrow(),
        KeyEncoding.fromCode(data.keyEncoding()).orElseThrow(),
        Bytes.fromBase64Url(data.publicKey()),
        data.counter(),
        data.authenticatorVersion(),
        AttestationType.fromCode(data.attestationType()).orElseThrow(),
        Protection.valueOf(data.protection().toUpperCase(Locale.ROOT)));
  }
}
