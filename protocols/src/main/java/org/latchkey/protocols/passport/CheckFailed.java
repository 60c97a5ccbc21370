package org.latchkey.protocols.passport;

import org.latchkey.protocols.FormatException;

/** Ends a check. Strangers can cause it at will, so it takes no stack trace. */
final class CheckFailed extends Exception {
  private static final long serialVersionUID = 1L;

  private final Refusal reason;

  CheckFailed(Refusal reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
  }

  Verdict.Refused verdict() {
    return new Verdict.Refused(reason, String.valueOf(getMessage()));
  }

  FormatException asFormatException() {
    return new FormatException(verdict().detail());
  }
}
