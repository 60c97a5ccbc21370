package org.latchkey.mc.internal.signals;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.latchkey.mc.Change;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.SimStatus;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;

/**
 * Asks the sources that an operator has, and makes one answer of them. CAMARA is asked only what
 * account takeover protection has not told exactly, since each call is paid for.
 */
public record Signals(@Nullable Atp atp, @Nullable SwapApi simSwap, @Nullable SwapApi deviceSwap) {
  /**
   * What became known. A source that failed has left its part unknown.
   *
   * @param faults of the sources for the SIM
   */
  public record Reading(SimStatus status, List<OperatorFault> faults) {
    /** As {@link SimStatus#objection}, but naming the failure that has left the SIM unknown. */
    public Optional<OperatorFault> objection(Instant settledBy) {
      return status
          .objection(settledBy)
          .map(
              trouble ->
                  trouble == Trouble.SIM_UNKNOWN && !faults.isEmpty()
                      ? faults.get(faults.size() - 1)
                      : new OperatorFault(trouble, "by the operator's records"));
    }
  }

  /**
   * Never fails: an error is unknown.
   *
   * @param period how far back the caller cares, for an operator that tells no dates
   */
  public Reading about(PhoneNumber number, Duration period, Instant now) {
    List<OperatorFault> faults = new ArrayList<>();
    SimStatus status = SimStatus.UNKNOWN;
    try {
      status = atp == null ? status : atp.about(number, now);
    } catch (OperatorFault fault) {
      faults.add(fault);
    }
    Question question = new Question(number, period, now);
    Change sim = question.ask(simSwap, status.simChange(), faults::add);
    Change device = question.ask(deviceSwap, status.deviceChange(), Signals::logDeviceFault);
    return new Reading(status.and(sim, device), List.copyOf(faults));
  }

  /** No page will show it, since no log-in depends on the device. */
  private static void logDeviceFault(OperatorFault fault) {
    Logger.getLogger(Signals.class).warnf("Device Swap failed: %s", fault.getMessage());
  }

  private record Question(PhoneNumber number, Duration period, Instant now) {
    Change ask(@Nullable SwapApi api, Change known, Consumer<OperatorFault> faults) {
      try {
        return api == null || known.isExact() ? known : api.lastChange(number, period, now);
      } catch (OperatorFault fault) {
        faults.accept(fault);
        return known;
      }
    }
  }
}
