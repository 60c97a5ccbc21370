package org.latchkey.protocols.passport;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.cms.CMSException;
import org.latchkey.protocols.Bytes;

/** The door to BouncyCastle's parsers: limits on the way in, a named refusal on the way out. */
final class Asn1 {
  /** Far more than an EF.SOD has. Encoding a set again takes time quadratic in its elements. */
  private static final int MAX_ELEMENTS = 2_000;

  /** Makes a value from a structure, and decodes all that the value will ever need. */
  interface Reader<T> {
    T read(ASN1Primitive structure)
        throws CheckFailed, IOException, CMSException, GeneralSecurityException;
  }

  private Asn1() {}

  static <T> T read(String name, Bytes encoded, Reader<T> reader) throws CheckFailed {
    return read(name, encoded, MAX_ELEMENTS, reader);
  }

  static <T> T read(String name, Bytes encoded, int maxElements, Reader<T> reader)
      throws CheckFailed {
    Tlv.checkLimits(name, encoded, maxElements);
    try {
      return reader.read(ASN1Primitive.fromByteArray(encoded.toArray()));
    } catch (IOException | CMSException | GeneralSecurityException | RuntimeException e) {
      // BouncyCastle reports a wrong structure by many unchecked types, and may quote the input.
      throw Refusal.MALFORMED.because(name + " does not have the structure that it should");
    }
  }
}
