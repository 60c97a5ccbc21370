package org.latchkey.sandbox.camara;

import java.util.Optional;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.PhoneNumber;

/** How CAMARA's grants name a line: by its number, or by a token from its SIM. */
final class LineHint {
  private static final String BY_NUMBER = "tel:";
  private static final String BY_SIM = "operatortoken:";

  private LineHint() {}

  /** Empty if the hint is well-formed, and names no subscriber of this operator. */
  static Optional<Access.User> resolve(String hint, Gateway gateway, Application client)
      throws Refusal {
    Optional<PhoneNumber> number = Optional.empty();
    if (hint.startsWith(BY_NUMBER)) {
      number = PhoneNumber.ofE164(hint.substring(BY_NUMBER.length()));
    } else if (hint.startsWith(BY_SIM)) {
      String token = hint.substring(BY_SIM.length());
      number = gateway.network().subscribers().withOperatorToken(token).map(one -> one.number);
    } else {
      // No line of the sandbox has an IP address.
      Refusal.require(
          hint.startsWith("ipport:"), "A line is named by tel:, operatortoken: or ipport:.");
    }
    return number
        .flatMap(gateway::subscriber)
        .map(
            subscriber ->
                new Access.User(
                    subscriber.number,
                    gateway.aliases().issuePcr(subscriber, client.name()),
                    hint.startsWith(BY_SIM)));
  }
}
