package org.latchkey.mc.broker;

import org.latchkey.login.providers.Setback;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;

/** Words every failure for a user who is confirming a phone number. */
final class Setbacks {
  private Setbacks() {}

  static Setback of(Trouble trouble, String cause) {
    // Some of a cause is the operator's text, which must not bring a number into the event log.
    return new Setback(
        trouble.messageKey(), trouble.eventError(), cause.replaceAll("[0-9]{6,}", "..."));
  }

  static Setback of(OperatorFault fault) {
    return of(fault.trouble(), String.valueOf(fault.getMessage()));
  }

  /** The round trip speaks of providers in general. */
  static Setback reworded(Setback setback) {
    String cause = String.valueOf(setback.getMessage());
    if (setback.isDenial()) {
      return of(Trouble.REFUSED, cause);
    }
    return switch (setback.eventError()) {
      case "provider_unreachable" -> of(Trouble.NO_ANSWER, cause);
      case "provider_bad_answer" -> of(Trouble.BAD_REPLY, cause);
      default -> setback;
    };
  }
}
