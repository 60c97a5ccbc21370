package org.latchkey.wallet;

import java.util.stream.Stream;
import org.latchkey.wallet.Ceremony.Signed;

/**
 * An answer that the wallet has not sent. Its counter, or its U-Prove token, is spent. If a signed
 * one arrives after a later one, the realm takes the device for a clone.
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

  /** The UAF response message; empty for a showing. */
  public String uafResponse() {
    return signed.body().path("uafResponse").asText();
  }

  /** This answer with another UAF response in its place. */
  public Answer withUafResponse(String uafResponse) {
    return with("uafResponse", uafResponse);
  }

  /** A showing's Idemix presentation as JSON, or its U-Prove presentation as a JWS. */
  public String proof() {
    return signed.body().path(stack().member).asText();
  }

  /** This answer to a showing with another proof, of the same stack, in its place. */
  public Answer withProof(String proof) {
    return with(stack().member, proof);
  }

  /** The same answer, addressed to another request: a replay. */
  public Answer to(Request other) {
    return new Answer(other, signed);
  }

  /**
   * Sends it, as often as it is called. A refused enrolment leaves its account unconfirmed, since
   * another copy of the answer may have been accepted.
   */
  public Account send() {
    return request.send(signed);
  }

  private Answer with(String member, String value) {
    return new Answer(
        request, new Signed(signed.account(), signed.body().deepCopy().put(member, value)));
  }

  private Stack stack() {
    return Stream.of(Stack.values())
        .filter(stack -> signed.body().has(stack.member))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("This is not the answer to a showing."));
  }
}
