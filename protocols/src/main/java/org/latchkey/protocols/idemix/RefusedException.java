package org.latchkey.protocols.idemix;

import java.math.BigInteger;

/** A failed check. The message is the exact cause, and holds no attribute value or secret. */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Refusal reason;

  RefusedException(Refusal reason, String detail) {
    super(detail);
    this.reason = reason;
  }

  static void require(boolean rule, Refusal reason, String detail) throws RefusedException {
    if (!rule) {
      throw new RefusedException(reason, detail);
    }
  }

  static void requireBits(BigInteger value, int maxBits, String name) throws RefusedException {
    if (value.bitLength() > maxBits) {
      throw new RefusedException(Refusal.OUT_OF_RANGE, name + " has over " + maxBits + " bits");
    }
  }

  public Refusal reason() {
    return reason;
  }

  Verdict.Refused toVerdict() {
    return new Verdict.Refused(reason, String.valueOf(getMessage()));
  }
}
