package org.latchkey.protocols.uaf;

import java.util.EnumSet;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * A signature by a registered key.
 *
 * @param transactionHash empty unless the user confirmed a transaction
 */
record AuthenticationAssertion(
    SignedPart signed, Bytes signature, Bytes nonce, Bytes transactionHash) implements Assertion {
  private static final int MIN_NONCE = 8;
  private static final int MAX_NONCE = 64;
  private static final Set<Tag> IN_ASSERTION =
      EnumSet.of(Tag.SIGNED_DATA, Tag.SIGNATURE, Tag.EXTENSION, Tag.CRITICAL_EXTENSION);
  private static final Set<Tag> IN_SIGNED_DATA =
      SignedPart.tagsWith(Tag.AUTHENTICATOR_NONCE, Tag.TRANSACTION_CONTENT_HASH);

  static AuthenticationAssertion read(Tlv root, Defects defects) throws FormatException {
    Tlv.Members outer = root.members(IN_ASSERTION, defects);
    Tlv.Members data = outer.one(Tag.SIGNED_DATA).members(IN_SIGNED_DATA, defects);
    data.one(Tag.ASSERTION_INFO).sized(5, 5, defects);
    data.one(Tag.COUNTERS).sized(4, 4, defects);
    SignedPart signed = SignedPart.read(outer, data, defects);
    Tlv transactionHash = data.one(Tag.TRANSACTION_CONTENT_HASH);
    switch (signed.mode()) {
      case SignedPart.USER_VERIFIED -> transactionHash.sized(0, 0, defects);
      case SignedPart.TRANSACTION_CONFIRMED ->
          transactionHash.sized(SignedPart.HASH_LENGTH, SignedPart.HASH_LENGTH, defects);
      default -> defects.add("The mode of an authentication is 1 or 2, not " + signed.mode());
    }
    return new AuthenticationAssertion(
        signed,
        outer.one(Tag.SIGNATURE).sized(1, MAX_LENGTH, defects).value(),
        data.one(Tag.AUTHENTICATOR_NONCE).sized(MIN_NONCE, MAX_NONCE, defects).value(),
        transactionHash.value());
  }

  boolean confirmsTransaction() {
    return signed.mode() == SignedPart.TRANSACTION_CONFIRMED;
  }

  @Override
  public Operation operation() {
    return Operation.AUTHENTICATION;
  }
}
