package org.latchkey.protocols.idemix;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a server makes of a wallet's message. What was proved is reachable only through success. */
public sealed interface Verdict {
  /** Either {@link Issued} or {@link Refused}. */
  sealed interface OfIssuance extends Verdict {}

  /** Either {@link Proved} or {@link Refused}. */
  sealed interface OfShowing extends Verdict {}

  /**
   * A signed credential. Store the pin and the handle before sending the signature.
   *
   * @param pin of the secret that was signed. If the account had none, store it only if it still
   *     has none, atomically, and otherwise drop the signature.
   * @param handle revokes this credential; present if its type is revocable
   */
  record Issued(BlindSignature signature, Pseudonym pin, Optional<RevocationHandle> handle)
      implements OfIssuance {}

  /**
   * One holder met every requirement.
   *
   * @param credentials in the order of the requirements; an optional one may have none
   * @param pseudonym present if the request wanted one
   */
  record Proved(List<Shown> credentials, Optional<Pseudonym> pseudonym) implements OfShowing {
    public Proved {
      credentials = List.copyOf(credentials);
    }
  }

  /**
   * One credential of a showing.
   *
   * @param requirement its position in the request
   * @param query the alternative that was met, in full
   * @param disclosed by attribute name; an optional attribute that the credential lacks is left out
   */
  record Shown(int requirement, Query query, Map<String, String> disclosed) {
    @Override
    public String toString() {
      return "Shown[" + requirement + ", " + query.type().id() + ", " + disclosed.keySet() + "]";
    }
  }

  /**
   * A message that failed a check.
   *
   * @param detail the exact cause, for a log; it holds nothing from the message
   */
  record Refused(Refusal reason, String detail) implements OfIssuance, OfShowing {}
}
