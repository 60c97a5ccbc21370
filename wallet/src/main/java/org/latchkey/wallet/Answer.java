package org.latchkey.wallet;

import org.latchkey.wallet.Ceremony.Signed;

/**
 * A signed answer that the wallet has not sent. Its counter is spent: if it arrives after a later
 * one, the realm takes the device for a clone.
 */
public final class Answer {
  private final Request request;
  private final Signed signed;

  Answer(Request request, Signed signed) {
    this.request = request;
    this.signed = signed;
  }

  /** The handle of the request that this answers. */
  public String handle() {
    return request.handle();
  }

  /** The UAF response message. */
  public String uafResponse() {
    return signed.body().path("uafResponse").asText();
  }

  /** This answer with another UAF response in its place. */
  public Answer withUafResponse(String uafResponse) {
    return new Answer(
        request,
        new Signed(signed.account(), signed.body().deepCopy().put("uafResponse", uafResponse)));
  }

  /**
   * Sends it, as often as it is called. A refused enrolment leaves its account unconfirmed, since
   * another copy of the answer may have been accepted.
   */
  public Account send() {
    return request.send(signed);
  }
}
