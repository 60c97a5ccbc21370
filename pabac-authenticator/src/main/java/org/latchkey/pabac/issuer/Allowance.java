package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.time.Instant;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;

/**
 * How often an account may be issued Idemix credentials in the long run. Each issuance ends in a
 * revocation that every holder must apply. The count is in the account's row, to outlast restarts.
 */
record Allowance(HolderEntity holder) {
  /** Five for each of the 20 devices that an account can have. */
  private static final int ISSUANCES = 100;

  private static final Duration PERIOD = Duration.ofDays(30);

  void require(Instant now) throws Refused {
    if (isRunning(now) && holder.periodIssuances >= ISSUANCES) {
      throw new Refused(
          Problem.TOO_MANY_ATTEMPTS,
          "too_many_idemix_issuances",
          "This account has received Idemix credentials %d times in %d days, and can again at %s."
                  .formatted(ISSUANCES, PERIOD.toDays(), Instant.ofEpochSecond(holder.periodEnds))
              + " Those that it has stay valid, and its U-Prove tokens are still refilled.");
    }
  }

  void spend(Instant now) {
    if (!isRunning(now)) {
      renew(now);
    }
    holder.periodIssuances++;
  }

  void renew(Instant now) {
    holder.periodEnds = now.plus(PERIOD).getEpochSecond();
    holder.periodIssuances = 0;
  }

  private boolean isRunning(Instant now) {
    return now.getEpochSecond() < holder.periodEnds;
  }
}
