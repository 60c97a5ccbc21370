package org.latchkey.protocols.idemix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.asn1.ASN1Boolean;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.latchkey.protocols.Bytes;

/** The hash that makes proofs non-interactive: SHA-256 of a DER sequence of counted integers. */
final class Challenge {
  private Challenge() {}

  static BigInteger of(List<BigInteger> values) {
    return hash(new ASN1EncodableVector(), values);
  }

  /** The variant for attribute-based signatures, which must never pass for a log-in. */
  static BigInteger ofSignature(List<BigInteger> values) {
    var flagged = new ASN1EncodableVector();
    flagged.add(ASN1Boolean.TRUE);
    return hash(flagged, values);
  }

  private static BigInteger hash(ASN1EncodableVector items, List<BigInteger> values) {
    items.add(new ASN1Integer(BigInteger.valueOf(values.size())));
    values.forEach(value -> items.add(new ASN1Integer(value)));
    try {
      return Numbers.of(Bytes.copyOf(new DERSequence(items).getEncoded(ASN1Encoding.DER)).sha256());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
