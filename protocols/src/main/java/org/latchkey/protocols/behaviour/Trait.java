package org.latchkey.protocols.behaviour;

import java.util.Locale;

/** A kind of behaviour. */
public enum Trait {
  KEYSTROKES,
  SWIPE,
  GAIT;

  /** The value of a record's {@code trait}. */
  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
