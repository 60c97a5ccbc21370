package org.latchkey.protocols.uaf;

/** Every reason for which a server refuses a response. */
public enum Refusal {
  UNREADABLE(1400, "The answer could not be read."),
  MALFORMED(1498, "The answer is not a well-formed UAF response."),
  WRONG_VERSION(1498, "The answer uses a UAF version that was not offered."),
  WRONG_OPERATION(1498, "The answer is for another kind of request."),
  WRONG_SERVER_DATA(1491, "The answer does not belong to this request."),
  WRONG_APP_ID(1498, "The answer was made for another server."),
  UNTRUSTED_FACET(1498, "The answer comes from an app or site that this server does not trust."),
  WRONG_CHANNEL_BINDING(1490, "The device was connected to another server."),
  WRONG_CHALLENGE(1491, "The request is unknown, has expired or was already answered."),
  UNSUPPORTED_SCHEME(1498, "The device answered in a format that this server does not support."),
  UNKNOWN_EXTENSION(1498, "The answer depends on an extension that this server does not know."),
  UNKNOWN_MODEL(1480, "This server does not know this kind of device."),
  REVOKED_MODEL(1493, "This kind of device is no longer trusted."),
  UNACCEPTABLE_ALGORITHM(
      1495, "The device used a signature algorithm that is not accepted for it."),
  AGAINST_POLICY(1492, "This device is not accepted for this request."),
  WRONG_FINAL_CHALLENGE(1498, "The device signed another request."),
  UNACCEPTABLE_KEY(1494, "The device's public key is not valid."),
  BAD_ATTESTATION(1496, "The device could not prove what kind of device it is."),
  DUPLICATE_KEY(1498, "This key is already registered."),
  UNKNOWN_KEY(1481, "This device is not registered here."),
  ANOTHER_USERS_KEY(1401, "This device belongs to another account."),
  TRANSACTION_NOT_CONFIRMED(1498, "The device did not confirm the text that it was sent."),
  UNEXPECTED_TRANSACTION(1498, "The device confirmed a text that it was not sent."),
  BAD_SIGNATURE(1498, "The device's signature is not valid."),
  /** Given only for an answer that passed every other check, so the key's holder did sign it. */
  COUNTER_WENT_BACKWARDS(
      1498, "The device's counter went backwards, so its key may have been copied.");

  private final int status;
  private final String message;

  Refusal(int status, String message) {
    this.status = status;
    this.message = message;
  }

  /** The UAF status code. */
  public int status() {
    return status;
  }

  /** A sentence for the user. */
  public String message() {
    return message;
  }
}
