package org.latchkey.protocols.uprove;

import java.util.List;

/** An issuance that one side refuses. The message is safe to log and to show. */
public final class IssuanceException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Why an issuance was refused. */
  public enum Reason {
    /** The wallet did not prove its device key for this issuer key and nonce. */
    BAD_DEVICE_PROOF,
    /** The session was answered before, or is too old. */
    SESSION_OVER,
    /** The key is not the one that the issuance needs. */
    WRONG_KEY,
    /** A message is for another number of tokens than the session. */
    WRONG_COUNT,
    /** The token information is not what everyone gets today, and could single the holder out. */
    UNUSUAL_EXPIRY,
    /** An attribute is empty or not UTF-8, so the holder could not see what a showing reveals. */
    UNREADABLE_ATTRIBUTE,
    /** The issuer did not sign the offered content with the published key. */
    BAD_SIGNATURE
  }

  private final Reason reason;

  IssuanceException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  static void requireCount(int expected, List<?> received) throws IssuanceException {
    if (received.size() != expected) {
      throw new IssuanceException(
          Reason.WRONG_COUNT, "The batch has " + expected + " tokens, not " + received.size());
    }
  }
}
