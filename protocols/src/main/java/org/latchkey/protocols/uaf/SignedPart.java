package org.latchkey.protocols.uaf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * What the signed element of a registration and that of an authentication have in common.
 *
 * @param bytes the element exactly as received
 * @param algorithm a number in FIDO's registry, supported or not
 * @param extensions those inside the element, and the unsigned ones beside it
 */
record SignedPart(
    Bytes bytes,
    Aaid aaid,
    Bytes keyId,
    int authenticatorVersion,
    int mode,
    int algorithm,
    Bytes finalChallengeHash,
    long counter,
    List<Extension> extensions) {
  static final int USER_VERIFIED = 1;
  static final int TRANSACTION_CONFIRMED = 2;
  static final int HASH_LENGTH = 32;

  private static final Set<Tag> IN_EXTENSION = EnumSet.of(Tag.EXTENSION_ID, Tag.EXTENSION_DATA);

  /** The tags that every signed element may hold, and these. */
  static Set<Tag> tagsWith(Tag... own) {
    Set<Tag> tags =
        EnumSet.of(Tag.AAID, Tag.ASSERTION_INFO, Tag.FINAL_CHALLENGE_HASH, Tag.KEYID, Tag.COUNTERS);
    Collections.addAll(tags, Tag.EXTENSION, Tag.CRITICAL_EXTENSION);
    Collections.addAll(tags, own);
    return tags;
  }

  static SignedPart read(Tlv.Members outer, Tlv.Members signed, Defects defects)
      throws FormatException {
    if (outer.elements().indexOf(signed.parent()) != 0) {
      defects.add(signed.parent().name() + " does not come first");
    }
    Tlv info = signed.one(Tag.ASSERTION_INFO);
    List<Extension> extensions = readExtensions(signed, defects);
    extensions.addAll(readExtensions(outer, defects));
    return new SignedPart(
        signed.parent().whole(),
        readAaid(signed.one(Tag.AAID)),
        signed.one(Tag.KEYID).sized(KeyName.MIN_KEY_ID, KeyName.MAX_KEY_ID, defects).value(),
        (int) info.integer(0, 2),
        (int) info.integer(2, 1),
        (int) info.integer(3, 2),
        signed.one(Tag.FINAL_CHALLENGE_HASH).sized(HASH_LENGTH, HASH_LENGTH, defects).value(),
        signed.one(Tag.COUNTERS).integer(0, 4),
        List.copyOf(extensions));
  }

  private static Aaid readAaid(Tlv aaid) throws FormatException {
    try {
      return new Aaid(aaid.text());
    } catch (IllegalArgumentException e) {
      throw aaid.error("must look like 12AB#34CD");
    }
  }

  private static List<Extension> readExtensions(Tlv.Members parent, Defects defects)
      throws FormatException {
    List<Extension> extensions = new ArrayList<>();
    for (Tlv element : parent.elements()) {
      if (element.is(Tag.EXTENSION) || element.is(Tag.CRITICAL_EXTENSION)) {
        Tlv.Members extension = element.members(IN_EXTENSION, defects);
        extensions.add(
            new Extension(
                extension.one(Tag.EXTENSION_ID).text(),
                extension.one(Tag.EXTENSION_DATA).value().toBase64Url(),
                element.is(Tag.CRITICAL_EXTENSION)));
      }
    }
    return extensions;
  }

  /** Only for an assertion without defects, whose KeyID has a legal length. */
  KeyName key() {
    return new KeyName(aaid, keyId);
  }

  /** Zero on both sides means that the authenticator keeps no counter. Jumps are normal. */
  boolean counterFollows(long stored) {
    return counter > stored || (counter == 0 && stored == 0);
  }
}
