package org.latchkey.mc;

import java.util.Locale;

/** Why a SIM was not confirmed. Each has a text for the user and an error for the event log. */
public enum Trouble {
  INVALID_NUMBER,
  UNSUPPORTED_OPERATOR,
  TOO_MANY_TEXTS,
  /** On the phone, or by the operator after wrong codes. */
  REFUSED,
  /** The phone stayed silent, or the operator could not ask it just now. */
  NO_ANSWER,
  RATE_LIMITED,
  TIMED_OUT,
  UNAVAILABLE,
  /** Empty, malformed, oversized or not to be trusted. */
  BAD_REPLY,
  /** The operator does not accept this server, or the admin does not accept the operator. */
  MISCONFIGURED,
  LEVEL_TOO_LOW,
  NUMBER_UNCONFIRMED,
  OTHER_SUBSCRIBER,
  NOT_LINKED,
  SIM_CHANGED,
  SIM_BARRED,
  SIM_UNKNOWN;

  public String eventError() {
    return "mc_" + name().toLowerCase(Locale.ROOT);
  }

  public String messageKey() {
    return "latchkeyPhoneTrouble." + name().toLowerCase(Locale.ROOT);
  }
}
