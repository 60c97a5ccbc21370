package org.latchkey.protocols.uaf;

import java.util.Optional;
import org.latchkey.protocols.FormatException;

/** Ends the verification of a response, or of one assertion, at the first rule that it breaks. */
final class CheckFailed extends Exception {
  private static final long serialVersionUID = 1L;

  private final Refusal reason;
  private final String detail;

  CheckFailed(Refusal reason, String detail) {
    // An ordinary outcome that strangers can cause at will, so it takes no stack trace.
    super(detail, null, false, false);
    this.reason = reason;
    this.detail = detail;
  }

  CheckFailed(Refusal reason, FormatException cause) {
    this(reason, cause.problem());
  }

  static void unless(boolean holds, Refusal reason, String detail) throws CheckFailed {
    if (!holds) {
      throw new CheckFailed(reason, detail);
    }
  }

  Verdict.Refused verdict(Optional<KeyName> key) {
    return new Verdict.Refused(reason, detail, key);
  }
}
