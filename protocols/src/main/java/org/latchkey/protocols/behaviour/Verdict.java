package org.latchkey.protocols.behaviour;

import java.util.Locale;

/** Whether records are the user's. */
public enum Verdict {
  MATCH,
  MISMATCH,
  /** Neither: the records must not pass a step-up, and must not lock anyone out. */
  INSUFFICIENT;

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
