package org.latchkey.protocols.uprove;

/** Why a verifier refused a presentation. Log it; tell a stranger only that it was not accepted. */
public enum Refusal {
  /** The token names another key than the verifier's. */
  WRONG_KEY,
  /** The proof is for another nonce, verifier or service. */
  WRONG_MESSAGE,
  /** The token is of another type, or the proof has more or less than was asked. */
  NOT_AS_ASKED,
  /** A value cannot be what this key signs. */
  MALFORMED,
  /** The issuer did not sign the token. */
  BAD_TOKEN,
  /** The proof does not hold for this token, these values and this message. */
  BAD_PROOF,
  /** All else holds, but the token has expired. */
  EXPIRED
}
