package org.latchkey.protocols.uaf;

import java.math.BigInteger;
import java.util.Optional;
import org.bouncycastle.util.BigIntegers;

/** The two integers of an ECDSA signature on a 256-bit curve. */
record EcdsaSignature(BigInteger r, BigInteger s) {
  private static final int SIZE = 32;
  private static final int SEQUENCE = 0x30;
  private static final int INTEGER = 0x02;

  static Optional<EcdsaSignature> fromRaw(byte[] raw) {
    return raw.length == 2 * SIZE
        ? Optional.of(
            new EcdsaSignature(new BigInteger(1, raw, 0, SIZE), new BigInteger(1, raw, SIZE, SIZE)))
        : Optional.empty();
  }

  /** Reads both as unsigned: FIDO's own examples omit the zero byte that a DER parser demands. */
  static Optional<EcdsaSignature> fromDer(byte[] der) {
    if (der.length < 2 || der[0] != SEQUENCE || der[1] != der.length - 2) {
      return Optional.empty();
    }
    int second = endOfInteger(der, 2);
    if (second < 0 || endOfInteger(der, second) != der.length) {
      return Optional.empty();
    }
    return Optional.of(new EcdsaSignature(integerAt(der, 2), integerAt(der, second)));
  }

  /** Negative if no integer of a fitting length starts there. */
  private static int endOfInteger(byte[] der, int at) {
    boolean fits =
        at + 2 < der.length && der[at] == INTEGER && der[at + 1] > 0 && der[at + 1] <= SIZE + 1;
    return fits ? at + 2 + der[at + 1] : -1;
  }

  private static BigInteger integerAt(byte[] der, int at) {
    return new BigInteger(1, der, at + 2, der[at + 1]);
  }

  byte[] toRaw() {
    byte[] raw = new byte[2 * SIZE];
    BigIntegers.asUnsignedByteArray(r, raw, 0, SIZE);
    BigIntegers.asUnsignedByteArray(s, raw, SIZE, SIZE);
    return raw;
  }
}
