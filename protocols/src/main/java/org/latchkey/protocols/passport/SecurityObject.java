package org.latchkey.protocols.passport;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.bouncycastle.asn1.icao.DataGroupHash;
import org.bouncycastle.asn1.icao.LDSSecurityObject;
import org.bouncycastle.util.Arrays;
import org.latchkey.protocols.Bytes;

/** EF.SOD: the state's signature over a hash of each data group. */
record SecurityObject(SignedMessage message, Hash hash, SortedMap<Integer, Bytes> hashes) {
  private static final String NAME = "EF.SOD";
  private static final int TAG = 0x77;
  private static final Bytes DIGEST_DOMAIN = Bytes.utf8("latchkey passport 1\0");

  private static final Set<String> CONTENT_TYPES =
      Set.of(
          "2.23.136.1.1.1", // ICAO's
          "1.3.27.1.1.1", // Belgium, France
          "1.2.528.1.1006.1.20.1", // the Netherlands
          "1.2.840.113549.1.7.1"); // China

  /** An authority also certifies keys for these, which must not be able to make passports. */
  private static final Set<String> OTHER_PURPOSES =
      Set.of(
          MasterList.SIGNER_PURPOSE,
          "2.23.136.1.1.8", // deviation lists
          "1.3.6.1.5.5.7.3.1", // TLS servers
          "1.3.6.1.5.5.7.3.2"); // TLS clients

  static SecurityObject read(Bytes file) throws CheckFailed {
    SignedMessage message =
        Asn1.read(
            NAME,
            Tlv.unwrap(NAME, TAG, file),
            structure -> new SignedMessage(NAME, structure, CONTENT_TYPES));
    return Asn1.read(
        "The hash list in " + NAME,
        message.content(),
        list -> of(message, LDSSecurityObject.getInstance(list)));
  }

  private static SecurityObject of(SignedMessage message, LDSSecurityObject list)
      throws CheckFailed {
    SortedMap<Integer, Bytes> hashes = new TreeMap<>();
    for (DataGroupHash entry : list.getDatagroupHash()) {
      int number = entry.getDataGroupNumber();
      ChipFiles.requireGroupNumber(number);
      if (hashes.put(number, Bytes.copyOf(entry.getDataGroupHashValue().getOctets())) != null) {
        throw Refusal.MALFORMED.because(NAME + " lists DG" + number + " twice");
      }
    }
    return new SecurityObject(message, Hash.of(list.getDigestAlgorithmIdentifier()), hashes);
  }

  boolean lists(int group) {
    return hashes.containsKey(group);
  }

  void checkHashes(ChipFiles files) throws CheckFailed {
    for (int number : new TreeSet<>(files.dataGroups().keySet())) {
      checkHash(number, files.requiredGroup(number));
    }
  }

  void checkHash(int number, Bytes group) throws CheckFailed {
    if (!lists(number)) {
      throw Refusal.UNLISTED_DATA_GROUP.because(
          "DG" + number + " is not signed: " + NAME + " lists no hash for it");
    }
    if (!hash.digest(group).equals(hashes.get(number))) {
      throw Refusal.HASH_MISMATCH.because("DG" + number + " does not match its hash in " + NAME);
    }
  }

  /** The trusted authorities that vouch for the signer as a signer of documents; never none. */
  List<Certificate> checkSigner(TrustStore trust, Instant now) throws CheckFailed {
    List<Certificate> authorities = message.checkSigner(trust, now);
    if (!Collections.disjoint(message.usage().purposes(), OTHER_PURPOSES)) {
      throw Refusal.SIGNER_NOT_VALID.because("The signer's certificate is not for documents");
    }
    return authorities;
  }

  /** Over the signed content alone: a sender can vary all else, even the signature's bytes. */
  Bytes documentDigest() {
    return Bytes.copyOf(Arrays.concatenate(DIGEST_DOMAIN.toArray(), message.content().toArray()))
        .sha256();
  }
}
