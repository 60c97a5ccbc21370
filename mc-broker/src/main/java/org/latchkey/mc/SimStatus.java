package org.latchkey.mc;

import java.time.Instant;
import java.util.Optional;

/**
 * What an operator knows of a line, whichever interface it was asked through.
 *
 * @param simChange when the number last got a SIM: by activation, replacement, porting or recycling
 * @param deviceChange when the SIM was last put into another phone
 * @param lost whether the phone or its SIM was reported lost or stolen
 * @param lossReport when that was
 * @param diverted whether all calls go to another number
 * @param active whether the subscription is in service
 */
public record SimStatus(
    Change simChange,
    Change deviceChange,
    Answer lost,
    Change lossReport,
    Answer diverted,
    Answer active) {
  public static final SimStatus UNKNOWN = ofChanges(Change.UNKNOWN, Change.UNKNOWN);

  public static SimStatus ofChanges(Change sim, Change device) {
    return new SimStatus(
        sim, device, Answer.UNKNOWN, Change.UNKNOWN, Answer.UNKNOWN, Answer.UNKNOWN);
  }

  /** Adds a second source's word on the changes. */
  public SimStatus and(Change sim, Change device) {
    return new SimStatus(
        simChange.and(sim), deviceChange.and(device), lost, lossReport, diverted, active);
  }

  /**
   * Why this SIM is no factor for an ordinary log-in, if it is not. Only the time of the change
   * must be known, since most operators tell nothing else.
   *
   * @param settledBy a SIM that came at this moment or later is too new
   */
  public Optional<Trouble> objection(Instant settledBy) {
    boolean replacedAfterLoss = simChange.since(lossReport.latest()) == Answer.YES;
    Answer recent = simChange.since(settledBy);
    if (recent == Answer.YES) {
      return Optional.of(Trouble.SIM_CHANGED);
    }
    if (active == Answer.NO || (lost == Answer.YES && !replacedAfterLoss)) {
      return Optional.of(Trouble.SIM_BARRED);
    }
    return recent == Answer.NO ? Optional.empty() : Optional.of(Trouble.SIM_UNKNOWN);
  }
}
