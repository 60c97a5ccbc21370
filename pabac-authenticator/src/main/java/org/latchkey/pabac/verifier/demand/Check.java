package org.latchkey.pabac.verifier.demand;

import java.util.Locale;

/**
 * What a condition asks of an attribute. Each is worded by the message {@code latchkeyCheck.NAME}.
 */
public enum Check {
  DISCLOSE,
  EQUALS,
  ONE_OF,
  AT_LEAST,
  AT_MOST,
  AGE_AT_LEAST,
  AGE_AT_MOST;

  /** Whether it takes a range proof. */
  public boolean isBound() {
    return this != DISCLOSE && this != EQUALS && this != ONE_OF;
  }

  /** As the mapper's form spells it. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
