package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * When one pair of keys, Idemix and U-Prove, signs and is published. Times are epoch seconds.
 *
 * @param kid the U-Prove key's, which is random and so names the pair on any server
 * @param outdated whether an admin has asked for a successor
 * @param revision rises with each change of the accumulator
 */
record Term(
    int counter,
    String typeId,
    String kid,
    String layout,
    long signsFrom,
    long signsUntil,
    int idemixWeeks,
    int tokenDays,
    boolean outdated,
    long revision) {

  /** Covers an issuance that was under way, and the clocks of verifiers. */
  private static final Duration MARGIN = Duration.ofDays(1);

  boolean signsAt(Instant now) {
    return signsFrom <= now.getEpochSecond() && now.getEpochSecond() < signsUntil;
  }

  /** Whether its turn is still ahead. A successor may have left it none. */
  boolean isComingAt(Instant now) {
    return now.getEpochSecond() < signsFrom && signsFrom < signsUntil;
  }

  Instant idemixEnd() {
    return Instant.ofEpochSecond(signsUntil).plus(Duration.ofDays(7L * idemixWeeks)).plus(MARGIN);
  }

  /** Tokens run on until midnight. */
  Instant tokensEnd() {
    return Instant.ofEpochSecond(signsUntil).plus(Duration.ofDays(tokenDays + 1L)).plus(MARGIN);
  }

  /** When nothing that it signed can be valid any more. */
  Instant end() {
    return Collections.max(List.of(idemixEnd(), tokensEnd()));
  }
}
