package org.latchkey.protocols.idemix;

/** Every reason for which an issuer, a holder or a verifier refuses. */
public enum Refusal {
  /** For a message that its {@code fromJson} refused. */
  MALFORMED("The proof could not be read."),
  OUT_OF_RANGE("A number in the proof is too large or lies outside its group."),
  NOT_AS_ASKED("The proof is of something other than what was asked."),
  DIFFERENT_HOLDERS("The credentials do not belong to one holder."),
  BAD_PROOF("The proof is not valid, or was made for another request."),
  BAD_ATTRIBUTE("An attribute of the credential cannot be read."),
  UNTRUSTED_ISSUER("The credential is not from an issuer and key that are trusted."),
  EXPIRED("The credential has expired or is not valid yet."),
  KEY_EXPIRED("The issuer's key had expired by the time of signing."),
  STATEMENT_FALSE("The credential does not meet what was asked."),
  MISSING_CREDENTIAL("The wallet has no such credential."),
  REVOKED("The credential has been revoked."),
  WRONG_ACCUMULATOR("The revocation data is not the issuer's, or not the one that was asked for."),
  STALE_ACCUMULATOR("The issuer's revocation data is out of date."),
  MISSING_UPDATES("The wallet lacks some of the issuer's revocation updates."),
  WRONG_SECRET("This wallet's secret is not the one that belongs to the account."),
  NOT_AS_PUBLISHED("The issuer used a key or a credential type other than the published one."),
  MALFORMED_KEY("The issuer has not proved that its key keeps the wallet's secret hidden."),
  BAD_SIGNATURE("The issuer's signature is not valid.");

  private final String message;

  Refusal(String message) {
    this.message = message;
  }

  /** A sentence for the user. */
  public String message() {
    return message;
  }
}
