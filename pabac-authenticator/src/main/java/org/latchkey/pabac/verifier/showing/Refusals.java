package org.latchkey.pabac.verifier.showing;

import java.util.Locale;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.FormatException;

/** A wallet is told only that its proof failed. The event gets the cause, and none of the proof. */
final class Refusals {
  private Refusals() {}

  static Refused notAccepted(String cause, String detail) {
    return new Refused(
            Problem.NOT_ACCEPTED,
            "proof_" + cause.toLowerCase(Locale.ROOT),
            "The proof was not accepted.")
        .because(detail);
  }

  static Refused unreadable(FormatException fault) {
    return new Refused(
        Problem.BAD_REQUEST, "proof_unreadable", "The proof cannot be read: " + fault.getMessage());
  }
}
