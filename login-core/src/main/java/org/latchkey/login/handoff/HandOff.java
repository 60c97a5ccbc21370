package org.latchkey.login.handoff;

import org.jspecify.annotations.Nullable;

/**
 * A question that waits for one answer.
 *
 * @param handle known to whoever sees the QR code; it can answer, but collects nothing
 * @param challenge fresh randomness for the device to sign
 * @param watch known to the browser alone, and absent where there is none; names the outcome
 * @param code the short code, where one is offered
 * @param deadline in epoch seconds
 */
public record HandOff(
    String handle,
    String challenge,
    @Nullable String watch,
    @Nullable String code,
    long deadline,
    Question question) {

  public long secondsLeft(long now) {
    return Math.max(0, deadline - now);
  }

  @Override
  public String toString() {
    return "HandOff[" + question.kind() + "]";
  }
}
