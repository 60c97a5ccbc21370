package org.latchkey.mc.internal.profile;

import org.jspecify.annotations.Nullable;
import org.latchkey.login.Digests;
import org.latchkey.mc.PhoneNumber;
import org.latchkey.mc.Trouble;
import org.latchkey.mc.internal.wire.OperatorFault;

/**
 * Tells the gateway whose phone to ask. It always stands for the number, never for the operator's
 * customer reference: that would follow a subscriber to a new number, and prove nothing of the old.
 */
public record Hint(String parameter, String value) {
  /** Encrypted where possible, since it passes through the browser's history and access logs. */
  public static Hint of(
      Gateway gateway, PhoneNumber number, @Nullable String subscriberId, @Nullable String token)
      throws OperatorFault {
    if (token != null && gateway.version().bindsToken()) {
      return new Hint("login_hint_token", token);
    }
    if (subscriberId != null && gateway.hints().contains(Gateway.ENCRYPTED_NUMBER)) {
      return new Hint("login_hint", Gateway.ENCRYPTED_NUMBER + ":" + subscriberId);
    }
    if (gateway.hints().contains(Gateway.PLAIN_NUMBER)) {
      return new Hint("login_hint", Gateway.PLAIN_NUMBER + ":" + number.msisdn());
    }
    throw new OperatorFault(Trouble.UNSUPPORTED_OPERATOR, "no form of login_hint in common");
  }

  /** As the token's {@code hashed_login_hint} must have it. */
  String hash() {
    return Digests.sha256Hex(value);
  }

  @Override
  public String toString() {
    return parameter;
  }
}
