package org.latchkey.uaf.signing;

import java.util.Locale;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.uaf.Refusal;
import org.latchkey.protocols.uaf.Verdict;

/** The UAF library's refusals, as our routes report them. */
public final class Verdicts {
  private Verdicts() {}

  public static Refused refused(Verdict.Refused verdict) {
    return refused(verdict.reason()).because(verdict.detail());
  }

  public static Refused refused(Refusal reason) {
    Problem problem =
        switch (reason) {
          case UNREADABLE -> Problem.BAD_REQUEST;
          case UNKNOWN_KEY -> Problem.UNKNOWN_KEY;
          default -> Problem.NOT_ACCEPTED;
        };
    return new Refused(problem, "uaf_" + reason.name().toLowerCase(Locale.ROOT), reason.message())
        .withUafStatus(reason.status());
  }
}
