package org.latchkey.protocols.passport;

/** What a verifier makes of a passport. What was proved is reachable only through acceptance. */
public sealed interface Verdict {
  /** A trusted state issued these values, and the document has not expired. */
  record Accepted(Passport passport, Possession possession) implements Verdict {}

  /**
   * A passport that failed a check.
   *
   * @param detail the exact cause, safe to log and to show: it holds no text from the files
   */
  record Refused(Refusal reason, String detail) implements Verdict {}
}
