package org.latchkey.sandbox.camara;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Fault;
import org.latchkey.sandbox.network.Gateway;

/** What all of CAMARA's APIs share: the bearer token, the correlator and the shape of errors. */
public final class CamaraApis {
  private static final String CORRELATOR = "x-correlator";
  private static final Pattern CORRELATOR_FORM = Pattern.compile("[a-zA-Z0-9_:;./<>{}-]{0,256}");

  private final Gateway gateway;

  public CamaraApis(Gateway gateway) {
    this.gateway = gateway;
  }

  public Reply serve(String path, Request request) {
    Optional<String> sent = request.header(CORRELATOR);
    Optional<String> correlator = sent.filter(CORRELATOR_FORM.asMatchPredicate());
    Reply reply =
        gateway
            .network()
            .faults()
            .serve(
                Fault.Place.CAMARA,
                Dialect.CAMARA,
                () -> {
                  Refusal.require(sent.equals(correlator), CORRELATOR + " is malformed.");
                  return Reply.ok(answer(path, request));
                });
    return correlator.map(value -> reply.with(CORRELATOR, value)).orElse(reply);
  }

  private Object answer(String path, Request request) throws Refusal {
    Access access =
        gateway
            .tokens()
            .of(request)
            .orElseThrow(
                () -> new Refusal(401, "UNAUTHENTICATED", "The token is missing or has expired."));
    for (Swap.Api api : Swap.Api.values()) {
      if (path.equals(api.path + "/check")) {
        return new Swap(gateway, api, access).check(request.allow("POST"));
      }
      if (path.equals(api.path + "/retrieve-date")) {
        return new Swap(gateway, api, access).retrieveDate(request.allow("POST"));
      }
    }
    return switch (path) {
      case "number-verification/v2/verify" ->
          NumberVerification.verify(access, request.allow("POST"));
      case "number-verification/v2/device-phone-number" -> {
        request.allow("GET");
        yield NumberVerification.read(access);
      }
      default -> throw Refusal.noSuchAddress();
    };
  }

  static void requireScope(Access access, String... anyOf) throws Refusal {
    if (Collections.disjoint(access.scopes(), List.of(anyOf))) {
      throw new Refusal(403, "PERMISSION_DENIED", "The token lacks the scope " + anyOf[0] + ".");
    }
  }
}
