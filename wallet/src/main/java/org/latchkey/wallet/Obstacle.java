package org.latchkey.wallet;

/**
 * Why one credential that a showing asks for cannot be shown. It is for the user alone.
 *
 * @param issuer the URL of the realm that issues it, as the verifier gave it
 * @param message says which credential, what is wrong, and where to get one
 */
public record Obstacle(Stack stack, Cause cause, String issuer, String message) {
  /** What is wrong. Later versions may add more. */
  public enum Cause {
    MISSING,
    EXPIRED,
    REVOKED,
    NO_TOKENS,
    /** Its values do not meet what is asked. */
    NOT_TRUE,
    ABSENT_ATTRIBUTE,
    /** The verifier does not accept its key. */
    KEY_NOT_ACCEPTED,
    /** The verifier's revocation data is wrong, out of date or out of reach. */
    NO_REVOCATION_DATA
  }
}
