package org.latchkey.protocols.passport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.icao.ICAOObjectIdentifiers;
import org.latchkey.protocols.Bytes;

/**
 * A signed list of states' authorities. It fits its signature; who signed it is another question.
 *
 * @param skipped how many entries could not be used. One state's odd entry must not cost the rest.
 */
record MasterList(SignedMessage message, List<Certificate> authorities, int skipped) {
  static final String SIGNER_PURPOSE =
      ICAOObjectIdentifiers.id_icao_cscaMasterListSigningKey.getId();

  /** A signer may cut the content into pieces of 1,000 bytes. */
  static final int MAX_ENVELOPE_ELEMENTS = 10_000;

  private static final String NAME = "The master list";
  private static final Set<String> CONTENT_TYPE =
      Set.of(ICAOObjectIdentifiers.id_icao_cscaMasterList.getId());
  private static final int MAX_ELEMENTS = 1_000_000;

  static MasterList read(Bytes file) throws CheckFailed {
    SignedMessage message =
        Asn1.read(
            NAME,
            file,
            MAX_ENVELOPE_ELEMENTS,
            structure -> new SignedMessage(NAME, structure, CONTENT_TYPE));
    if (!message.usage().purposes().contains(SIGNER_PURPOSE)) {
      throw Refusal.SIGNER_NOT_VALID.because("The signer's certificate is not for master lists");
    }
    message.checkSignature();
    return Asn1.read(NAME, message.content(), MAX_ELEMENTS, list -> entries(message, list));
  }

  private static MasterList entries(SignedMessage message, ASN1Primitive list) {
    ASN1Set entries = ASN1Set.getInstance(ASN1Sequence.getInstance(list).getObjectAt(1));
    List<Certificate> authorities = new ArrayList<>();
    int skipped = 0;
    for (ASN1Encodable entry : entries) {
      try {
        authorities.add(Certificate.of(entry));
      } catch (CheckFailed | IOException | RuntimeException e) {
        skipped++;
      }
    }
    return new MasterList(message, authorities, skipped);
  }
}
