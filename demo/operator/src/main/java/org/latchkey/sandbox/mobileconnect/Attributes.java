package org.latchkey.sandbox.mobileconnect;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Gateway;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Subscriber;

/** The endpoints that take Mobile Connect's access tokens. */
public final class Attributes {
  private final Gateway gateway;

  public Attributes(Gateway gateway) {
    this.gateway = gateway;
  }

  public Reply userInfo(Request request) throws Refusal {
    Access access = accessOf(request);
    if (access.scopes().contains(Metadata.ATP)) {
      Subscriber subscriber = namedInHeaders(request.allow("POST"));
      return Reply.ok(TakeoverSignals.of(subscriber, gateway.operator(), gateway.now()));
    }
    if (request.header("User-ID").isPresent()) {
      throw insufficientScope(Metadata.ATP);
    }
    return Reply.ok(Map.of("sub", userOf(access, "openid").pcr()));
  }

  public Reply premiumInfo(Request request) throws Refusal {
    Access.User user = userOf(accessOf(request), Metadata.PHONE_NUMBER);
    return Reply.ok(Map.of("sub", user.pcr(), "phone_number", user.number().msisdn()));
  }

  private Access accessOf(Request request) throws Refusal {
    if (request.allow("GET", "POST").authorization("Bearer").isEmpty()) {
      throw new Refusal(401, "invalid_request", "A bearer token is missing.");
    }
    return gateway
        .tokens()
        .of(request)
        .orElseThrow(() -> new Refusal(401, "invalid_token", "The token is unknown or expired."));
  }

  private Subscriber namedInHeaders(Request request) throws Refusal {
    String id = request.header("User-ID").orElseThrow(() -> Refusal.invalid("User-ID is missing."));
    Optional<PhoneNumber> number =
        switch (request.header("User-ID-Type").orElse("").toUpperCase(Locale.ROOT)) {
          case "MSISDN" -> PhoneNumber.ofMsisdn(id);
          case "ENCR_MSISDN" -> gateway.aliases().decrypt(id);
          default -> throw Refusal.invalid("User-ID-Type is MSISDN or ENCR_MSISDN.");
        };
    return number
        .flatMap(gateway::subscriber)
        .orElseThrow(() -> new Refusal(403, "access_denied", "The number is not this operator's."));
  }

  private static Access.User userOf(Access access, String scope) throws Refusal {
    return Optional.ofNullable(access.user())
        .filter(user -> access.scopes().contains(scope))
        .orElseThrow(() -> insufficientScope(scope));
  }

  private static Refusal insufficientScope(String scope) {
    return new Refusal(
        403, "insufficient_scope", "This needs a token with the scope " + scope + ".");
  }
}
