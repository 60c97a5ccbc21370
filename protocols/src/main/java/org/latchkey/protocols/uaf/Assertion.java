package org.latchkey.protocols.uaf;

import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** What an authenticator signed, and its signature. Nothing in it is verified yet. */
sealed interface Assertion permits RegistrationAssertion, AuthenticationAssertion {
  String SCHEME = "UAFV1TLV";
  int MAX_LENGTH = 4096;

  static Assertion parse(Bytes encoded, Defects defects) throws FormatException {
    Tlv root = Tlv.parse(encoded, defects);
    if (root.is(Tag.REG_ASSERTION)) {
      return RegistrationAssertion.read(root, defects);
    }
    if (root.is(Tag.AUTH_ASSERTION)) {
      return AuthenticationAssertion.read(root, defects);
    }
    throw root.error("is neither a registration nor an authentication assertion");
  }

  Operation operation();

  SignedPart signed();

  Bytes signature();
}
