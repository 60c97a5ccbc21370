package org.latchkey.protocols.passport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** The states' signing authorities (CSCAs) that are trusted. Read it once, and keep it. */
public final class TrustStore {
  /** No file may be larger: nine times the German master list. */
  public static final int MAX_FILE_BYTES = 8 * 1024 * 1024;

  private static final Pattern PEM_BEGIN = Pattern.compile("-----BEGIN CERTIFICATE-----");
  private static final String PEM_END = "-----END CERTIFICATE-----";

  private final List<Certificate> authorities;
  private final int skipped;

  private TrustStore(List<Certificate> authorities, int skipped) {
    this.authorities = List.copyOf(authorities);
    this.skipped = skipped;
  }

  /**
   * Trusts all that a file holds: a certificate in DER, certificates in PEM, or a master list. A
   * list must fit its signature, but anybody may have signed it.
   */
  public static TrustStore read(Bytes file) throws FormatException {
    try {
      requireSmall(file);
      if (!isBinary(file.toArray())) {
        return new TrustStore(readPem(new String(file.toArray(), ISO_8859_1)), 0);
      }
      if (!isSignedMessage(file)) {
        return new TrustStore(List.of(readCertificate(file)), 0);
      }
      MasterList list = MasterList.read(file);
      return new TrustStore(list.authorities(), list.skipped());
    } catch (CheckFailed e) {
      throw e.asFormatException();
    }
  }

  /** Trusts a master list only if one of the publishers issued its signer's certificate. */
  public static TrustStore readMasterList(Bytes file, TrustStore publishers, Instant now)
      throws FormatException {
    try {
      requireSmall(file);
      MasterList list = MasterList.read(file);
      list.message().checkSigner(publishers, now);
      return new TrustStore(list.authorities(), list.skipped());
    } catch (CheckFailed e) {
      throw e.asFormatException();
    }
  }

  /** Trusts what any of these does. */
  public static TrustStore of(List<TrustStore> stores) {
    return new TrustStore(
        stores.stream().flatMap(store -> store.authorities.stream()).toList(),
        stores.stream().mapToInt(TrustStore::skipped).sum());
  }

  /** How many certificates are trusted. */
  public int size() {
    return authorities.size();
  }

  /** How many entries of a master list were left out, as unreadable or for their kind of key. */
  public int skipped() {
    return skipped;
  }

  private static void requireSmall(Bytes file) throws CheckFailed {
    if (file.length() > MAX_FILE_BYTES) {
      throw Refusal.TOO_LARGE.because("The file has over " + MAX_FILE_BYTES + " bytes");
    }
  }

  /** A SEQUENCE whose length takes the long or the indefinite form. No text begins like that. */
  private static boolean isBinary(byte[] file) {
    return file.length > 1 && file[0] == 0x30 && (file[1] & 0xF8) == 0x80;
  }

  private static boolean isSignedMessage(Bytes file) throws CheckFailed {
    return Asn1.read(
        "The file",
        file,
        MasterList.MAX_ENVELOPE_ELEMENTS,
        parsed -> ASN1Sequence.getInstance(parsed).getObjectAt(0) instanceof ASN1ObjectIdentifier);
  }

  private static Certificate readCertificate(Bytes der) throws CheckFailed {
    return Asn1.read("A certificate", der, Certificate::of);
  }

  private static List<Certificate> readPem(String text) throws CheckFailed {
    String[] blocks = PEM_BEGIN.split(text, -1);
    if (blocks.length == 1) {
      throw Refusal.MALFORMED.because("The file holds no certificate and no master list");
    }
    List<Certificate> certificates = new ArrayList<>();
    for (int i = 1; i < blocks.length; i++) {
      int end = blocks[i].indexOf(PEM_END);
      if (end < 0) {
        throw Refusal.MALFORMED.because("Certificate " + i + " is cut short");
      }
      try {
        String base64 = blocks[i].substring(0, end).replaceAll("\\s", "");
        certificates.add(readCertificate(Bytes.copyOf(Base64.getDecoder().decode(base64))));
      } catch (IllegalArgumentException e) {
        throw Refusal.MALFORMED.because("Certificate " + i + " is not in base64");
      }
    }
    return certificates;
  }

  List<Certificate> authorities() {
    return authorities;
  }

  /**
   * The trusted certificates whose key signed this one. A key can have several, and a state keeps
   * its name from key to key: identifier and name only say which are worth a try.
   */
  List<Certificate> issuersOf(Certificate signer, Optional<Bytes> authorityKeyId) {
    List<Certificate> byId = issuersAmong(authority -> authority.hasKeyId(authorityKeyId), signer);
    return byId.isEmpty() ? issuersAmong(signer::namesAsIssuer, signer) : byId;
  }

  private List<Certificate> issuersAmong(Predicate<Certificate> likely, Certificate signer) {
    return authorities.stream()
        .filter(likely)
        .filter(each -> signer.isSignedBy(each.key()))
        .toList();
  }
}
