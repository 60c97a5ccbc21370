package org.latchkey.uaf.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.ModelException;
import org.latchkey.protocols.uaf.Protection;
import org.latchkey.protocols.uaf.SignatureAlgorithm;

class DeviceFormatTest {
  /** As stored in users' databases: this text must stay readable. */
  private static final String VERSION_1 =
      """
      {"version":1,"model":"Sample key","aaid":"ABCD#0001",\
      "keyId":"AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8","algorithm":2,"keyEncoding":257,\
      "publicKey":"AQID","counter":4294967295,"authenticatorVersion":7,"attestationType":15879,\
      "protection":"secure_element","blocked":true}""";

  private static CredentialModel credential(String data) {
    CredentialModel credential = new CredentialModel();
    credential.setId("id");
    credential.setUserLabel("Phone");
    credential.setCreatedDate(1000L);
    credential.setCredentialData(data);
    return credential;
  }

  @Test
  void versionOneIsReadAndWrittenWhole() {
    Device device = DeviceFormat.read(credential(VERSION_1));

    assertThat(device.blocked()).isTrue();
    assertThat(device.registration().protection()).isEqualTo(Protection.SECURE_ELEMENT);
    assertThat(device.registration().algorithm())
        .isEqualTo(SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER);
    assertThat(DeviceFormat.write(device).getCredentialData()).isEqualTo(VERSION_1);
  }

  @Test
  void laterVersionIsNotGuessedAt() {
    assertThatThrownBy(() -> DeviceFormat.read(credential(VERSION_1.replaceFirst("1", "2"))))
        .hasMessageContaining("version 1, not 2");
  }

  @Property(seed = "1", tries = 500)
  void damagedDataIsReadOrRefusedAsAModelFault(
      @ForAll @IntRange(max = 260) int place, @ForAll @IntRange(min = 1, max = 30) int length) {
    String damaged = new StringBuilder(VERSION_1).delete(place, place + length).toString();
    try {
      assertThat(DeviceFormat.read(credential(damaged)).key().aaid().value())
          .isEqualTo("ABCD#0001");
    } catch (ModelException e) {
      assertThat(e).hasMessageMatching(".*(is damaged|version 1, not).*");
    }
  }
}
