package org.latchkey.sandbox.mobileconnect;

import java.util.List;
import org.latchkey.sandbox.camara.CamaraGrants;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Fault;
import org.latchkey.sandbox.network.Gateway;

/** One endpoint for two profiles: Mobile Connect's with HTTP Basic, CAMARA's with assertions. */
public final class TokenEndpoint {
  private static final String CODE = "authorization_code";

  private final Gateway gateway;

  public TokenEndpoint(Gateway gateway) {
    this.gateway = gateway;
  }

  public Reply serve(Request request) throws Refusal {
    Parameters form = request.allow("POST").form().withoutRepeats();
    String grant = form.required("grant_type");
    return gateway
        .network()
        .faults()
        .serve(
            grant.equals(CODE) ? Fault.Place.TOKEN : Fault.Place.SERVICE_TOKEN,
            Dialect.OAUTH,
            () -> grant(grant, request, form));
  }

  private Reply grant(String grant, Request request, Parameters form) throws Refusal {
    if (gateway.operator().offersCamara() && CamaraGrants.covers(grant, form)) {
      return new CamaraGrants(gateway).grant(grant, request, form);
    }
    if (!grant.equals(CODE) && !grant.equals("client_credentials")) {
      throw new Refusal("unsupported_grant_type", "This operator has no such grant.");
    }
    Refusal.require(
        !form.has("client_secret") && !form.has("client_assertion"),
        "Mobile Connect takes the client's credentials by HTTP Basic alone.");
    Application client =
        gateway
            .caller(request)
            .orElseThrow(
                () -> new Refusal("invalid_client", "Send the credentials for this operator."));
    return grant.equals(CODE) ? new Codes(gateway).redeem(form, client) : forAtp(form, client);
  }

  private Reply forAtp(Parameters form, Application client) throws Refusal {
    List<String> scopes = form.words("scope");
    if (!gateway.operator().offersAtp() || !scopes.equals(List.of(Metadata.ATP))) {
      throw new Refusal(
          "invalid_scope", "HTTP Basic gives only mc_atp, at an operator that offers it.");
    }
    return Reply.ok(gateway.tokens().issue(new Access(client.name(), scopes, null)));
  }
}
