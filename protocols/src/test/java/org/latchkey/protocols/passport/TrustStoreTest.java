package org.latchkey.protocols.passport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.DERSequence;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

class TrustStoreTest {
  private static final Party PUBLISHER = Party.authority("C=ZZ");
  private static final Party LIST_SIGNER = PUBLISHER.signer(Party.purpose("2.23.136.1.1.3"));
  private static final ASN1Encodable ENTRY = Specimen.UTOPIA.certificate().toASN1Structure();

  static String pem(Party party) {
    return "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
        .replace("%s", Base64.getMimeEncoder().encodeToString(party.der().toArray()));
  }

  private static void assertTrustsUtopia(TrustStore store) {
    var specimen = new Specimen();
    specimen.trust = store;
    specimen.accepted();
  }

  private static void assertUnreadable(Bytes file, String cause) {
    assertThatThrownBy(() -> TrustStore.read(file))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void bundleMayHaveTextBetweenItsCertificates() throws FormatException {
    String bundle = "0: first\n" + pem(PUBLISHER) + "\nsecond\n" + pem(Specimen.UTOPIA).indent(2);
    TrustStore store = TrustStore.read(Bytes.utf8(bundle));

    assertThat(store.size()).isEqualTo(2);
    assertTrustsUtopia(store);
  }

  @Test
  void damagedBundleIsRefusedWhole() {
    String good = pem(PUBLISHER);
    assertUnreadable(Bytes.utf8(good + good.substring(0, 99)), "Certificate 2 is cut short");
    assertUnreadable(Bytes.utf8(good.replace("\r", "?")), "Certificate 1 is not in base64");
    assertUnreadable(Bytes.EMPTY, "no certificate and no master list");
    assertUnreadable(Bytes.copyOf(new byte[TrustStore.MAX_FILE_BYTES + 1]), "over 8388608 bytes");
  }

  @Test
  void oddEntryIsCountedAndCostsNoOther() throws FormatException {
    TrustStore store = TrustStore.read(LIST_SIGNER.masterList(new DERSequence(), ENTRY));

    assertThat(store.size()).isEqualTo(1);
    assertThat(store.skipped()).isEqualTo(1);
    assertTrustsUtopia(store);
  }

  @Test
  void listNeedsASignerOfLists() {
    assertUnreadable(PUBLISHER.signer().masterList(ENTRY), "not for master lists");
  }

  @Test
  void listMustFitItsSignature() {
    var impostor = new Party(Specimen.CHIP, LIST_SIGNER.certificate());
    assertUnreadable(impostor.masterList(ENTRY), "does not fit its signature");
  }

  @Test
  void listCannotVouchForItsOwnPublisher() throws FormatException {
    Bytes list = LIST_SIGNER.masterList(ENTRY, PUBLISHER.certificate().toASN1Structure());

    assertTrustsUtopia(TrustStore.readMasterList(list, PUBLISHER.trusted(), Specimen.NOW));
    assertThatThrownBy(
            () -> TrustStore.readMasterList(list, Specimen.UTOPIA.trusted(), Specimen.NOW))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("no trusted authority");
  }
}
