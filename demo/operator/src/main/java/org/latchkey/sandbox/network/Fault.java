package org.latchkey.sandbox.network;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.EnumSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latchkey.sandbox.http.Refusal;

/**
 * An admin's order to spoil replies.
 *
 * @param times how many; one if null
 * @param seconds the length of a delay
 */
public record Fault(
    @Nullable Kind fault, @Nullable Place at, @Nullable Integer times, @Nullable Integer seconds) {
  private static final int LONGEST_DELAY = 60;

  /** What goes wrong. */
  public enum Kind {
    LOWER_ACR,
    OTHER_SUB,
    WRONG_NONCE,
    WRONG_ISS,
    WRONG_AUD,
    WRONG_AT_HASH,
    EXPIRED,
    BAD_SIGNATURE,
    UNSIGNED,
    TOO_MANY_REQUESTS,
    SERVER_ERROR,
    UNAVAILABLE,
    DELAY,
    EMPTY,
    MALFORMED,
    OVERSIZED
  }

  /** Where it goes wrong. */
  public enum Place {
    DISCOVERY,
    METADATA,
    JWKS,
    AUTHORIZE,
    TOKEN,
    @JsonProperty("service-token")
    SERVICE_TOKEN,
    @JsonProperty("id-token")
    ID_TOKEN,
    USERINFO,
    PREMIUMINFO,
    BACKCHANNEL,
    CAMARA
  }

  /** This order with its defaults filled in, unless it makes no sense. */
  Fault completed() throws Refusal {
    if (fault == null) {
      throw Refusal.invalid("fault is missing.");
    }
    boolean ofIdToken = EnumSet.range(Kind.LOWER_ACR, Kind.UNSIGNED).contains(fault);
    Refusal.require(
        ofIdToken == (at == null || at == Place.ID_TOKEN),
        ofIdToken ? "A fault of the ID token takes no at." : "at is missing.");
    Refusal.require(
        at != Place.AUTHORIZE || !EnumSet.range(Kind.EMPTY, Kind.OVERSIZED).contains(fault),
        "authorize has no body to spoil.");
    Refusal.require(times == null || times > 0, "times is at least 1.");
    Refusal.require(
        fault != Kind.DELAY || (seconds != null && seconds > 0 && seconds <= LONGEST_DELAY),
        "A delay needs seconds, from 1 to " + LONGEST_DELAY + ".");
    return new Fault(fault, ofIdToken ? Place.ID_TOKEN : at, timesLeft(), seconds);
  }

  int timesLeft() {
    return Objects.requireNonNullElse(times, 1);
  }
}
