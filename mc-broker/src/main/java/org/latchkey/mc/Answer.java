package org.latchkey.mc;

/** What an operator says to a question. Silence, an error and a vague reply are all unknown. */
public enum Answer {
  YES,
  NO,
  UNKNOWN;

  public static Answer of(boolean known) {
    return known ? YES : NO;
  }
}
