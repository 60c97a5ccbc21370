package org.latchkey.sandbox.camara;

import com.nimbusds.jwt.JWTClaimsSet;
import java.util.List;
import java.util.Objects;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Access;
import org.latchkey.sandbox.network.Application;
import org.latchkey.sandbox.network.Gateway;

/** The token endpoint under CAMARA's security profile. */
public final class CamaraGrants {
  public static final String CIBA = "urn:openid:params:grant-type:ciba";
  public static final String JWT_BEARER = "urn:ietf:params:oauth:grant-type:jwt-bearer";

  private final Gateway gateway;
  private final Assertions assertions;

  public CamaraGrants(Gateway gateway) {
    this.gateway = gateway;
    assertions = new Assertions(gateway, "token");
  }

  /** Whether a token request is CAMARA's rather than Mobile Connect's. */
  public static boolean covers(String grant, Parameters form) {
    return grant.equals(CIBA)
        || grant.equals(JWT_BEARER)
        || (grant.equals("client_credentials") && form.has("client_assertion"));
  }

  public Reply grant(String grant, Request request, Parameters form) throws Refusal {
    if (grant.equals(JWT_BEARER)) {
      return Reply.ok(gateway.tokens().issue(asserted(form)));
    }
    Application client = assertions.authenticate(request, form);
    if (!grant.equals(CIBA)) {
      List<String> scopes = Scopes.checked(form.words("scope"));
      return Reply.ok(gateway.tokens().issue(new Access(client.name(), scopes, null)));
    }
    Access access = new Backchannel(gateway).poll(form.required("auth_req_id"), client);
    JWTClaimsSet claims =
        gateway.tokens().idToken(client, Objects.requireNonNull(access.user())).build();
    return Reply.ok(gateway.tokens().issue(access).put("id_token", gateway.keys().sign(claims)));
  }

  private Access asserted(Parameters form) throws Refusal {
    Refusal.require(!form.has("scope"), "scope is a claim of the assertion, not a parameter.");
    Assertions.Signed signed =
        assertions.verify(form.required("assertion"), why -> new Refusal("invalid_grant", why));
    if (!(signed.claims().getClaim("scope") instanceof String scope)) {
      throw new Refusal("invalid_scope", "The assertion has no scope.");
    }
    String subject = Objects.requireNonNullElse(signed.claims().getSubject(), "");
    Access.User user =
        LineHint.resolve(subject, gateway, signed.client())
            .orElseThrow(() -> new Refusal("invalid_grant", "This operator has no such line."));
    return new Access(signed.client().name(), Scopes.checked(List.of(scope.split(" ", -1))), user);
  }
}
