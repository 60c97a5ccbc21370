package org.latchkey.baa.authority;

import java.time.Instant;

/**
 * What one device's records last showed.
 *
 * @param at in epoch seconds
 * @param strikes mismatches since the last match; they do not age, or a thief could wait them out
 */
record Standing(Finding finding, long at, int strikes) {
  enum Finding {
    /** The device gave the records on which the profile was founded. */
    FOUNDED,
    MATCH,
    MISMATCH
  }

  Instant until(Policy policy) {
    return Instant.ofEpochSecond(at).plus(policy.verdictLife());
  }
}
