package org.latchkey.protocols.uaf;

import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Enumerated;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Null;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * What Android's key store certifies about a key, in an extension of the key's certificate.
 *
 * @param attestationLevel where the certificate was made: 0 software, 1 TEE, 2 StrongBox
 * @param keyLevel where the key is kept, likewise
 */
record KeyDescription(
    int version,
    int attestationLevel,
    int keyLevel,
    Bytes challenge,
    Map<Authorization, Set<Long>> softwareEnforced,
    Map<Authorization, Set<Long>> hardwareEnforced) {
  static final String OID = "1.3.6.1.4.1.11129.2.1.17";

  /** The properties of a key that UAF has rules for. A flag is present with no values. */
  enum Authorization {
    PURPOSE(1),
    KEY_SIZE(3),
    DIGEST(5),
    NO_AUTH_REQUIRED(503),
    USER_AUTH_TYPE(504),
    AUTH_TIMEOUT(505),
    ALL_APPLICATIONS(600),
    ORIGIN(702);

    final int tag;

    Authorization(int tag) {
      this.tag = tag;
    }
  }

  static KeyDescription of(X509Certificate certificate) throws FormatException {
    byte[] der =
        Certificates.extension(certificate, OID)
            .orElseThrow(() -> new FormatException("Android's certificate has no key description"));
    try {
      ASN1Sequence fields = ASN1Sequence.getInstance(der);
      return new KeyDescription(
          ASN1Integer.getInstance(fields.getObjectAt(0)).intValueExact(),
          ASN1Enumerated.getInstance(fields.getObjectAt(1)).intValueExact(),
          ASN1Enumerated.getInstance(fields.getObjectAt(3)).intValueExact(),
          Bytes.copyOf(ASN1OctetString.getInstance(fields.getObjectAt(4)).getOctets()),
          readAuthorizations(fields.getObjectAt(6)),
          readAuthorizations(fields.getObjectAt(7)));
    } catch (RuntimeException e) {
      // BouncyCastle reports bad ASN.1 by several unchecked exceptions.
      throw new FormatException("Android's key description is malformed", e);
    }
  }

  private static Map<Authorization, Set<Long>> readAuthorizations(ASN1Encodable list) {
    Map<Authorization, Set<Long>> found = new EnumMap<>(Authorization.class);
    for (ASN1Encodable element : ASN1Sequence.getInstance(list)) {
      ASN1TaggedObject member = ASN1TaggedObject.getInstance(element);
      for (Authorization authorization : Authorization.values()) {
        if (member.hasContextTag(authorization.tag)) {
          found.put(authorization, readValues(member.getExplicitBaseObject()));
        }
      }
    }
    return found;
  }

  private static Set<Long> readValues(ASN1Encodable value) {
    if (value instanceof ASN1Null) {
      return Set.of();
    }
    return (value instanceof ASN1Set set ? Arrays.stream(set.toArray()) : Stream.of(value))
        .map(each -> ASN1Integer.getInstance(each).longValueExact())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The weaker of the two levels: software can claim any place for the key. */
  Protection protection() {
    return switch (Math.min(attestationLevel, keyLevel)) {
      case 1 -> Protection.TEE;
      case 2 -> Protection.SECURE_ELEMENT;
      default -> Protection.SOFTWARE;
    };
  }

  /** What is enforced in either place. */
  Map<Authorization, Set<Long>> enforcedAnywhere() {
    Map<Authorization, Set<Long>> both = new HashMap<>(softwareEnforced);
    both.putAll(hardwareEnforced);
    return both;
  }
}
