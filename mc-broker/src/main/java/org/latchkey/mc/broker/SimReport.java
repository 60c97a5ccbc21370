package org.latchkey.mc.broker;

import java.util.Optional;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.Setback;
import org.latchkey.mc.Answer;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.SimStatus;

/**
 * The one answer about a SIM, whichever interfaces the operator has. Unknown never counts as yes.
 *
 * @param subscriber whether the person with the phone is the one who linked the number; unknown if
 *     there was no link to compare with
 * @param status when the SIM last changed and whether it was reported lost. Nothing is asked about
 *     another subscriber's
 * @param account who has the phone, as it would be linked
 * @param factor what they proved
 * @param objection why this is no factor for an ordinary log-in, if it is not. A recovery expects a
 *     new SIM, and judges {@code subscriber} and {@code status} by rules of its own
 */
public record SimReport(
    Answer subscriber,
    SimStatus status,
    PhoneNumber number,
    Link account,
    Factor factor,
    Optional<Setback> objection) {

  void requireNoObjection() throws Setback {
    if (objection.isPresent()) {
      throw objection.get();
    }
  }
}
