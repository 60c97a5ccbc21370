package org.latchkey.mc.broker;

import java.util.Map;
import java.util.Optional;
import org.apache.http.client.methods.HttpPost;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.jose.jws.JWSHeader;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.Outbound;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Upstream;
import org.latchkey.mc.internal.profile.Gateway;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;

/** An operator's gateway, as the round trip needs it. */
record OperatorUpstream(Route route, Gateway gateway) implements Upstream {
  @Override
  public String issuer() {
    return gateway.issuer();
  }

  @Override
  public String clientId() {
    return gateway.credentials().id();
  }

  @Override
  public String authorizationEndpoint() {
    return gateway.authorizationUrl().toString();
  }

  @Override
  public String tokenEndpoint() {
    return gateway.tokenUrl().toString();
  }

  @Override
  public void authenticate(Map<String, String> headers, Map<String, String> form) {
    headers.put("Authorization", gateway.credentials().basic());
  }

  /** Within the admin's limits, and with each failure named as for any other call. */
  @Override
  public Outbound.Reply send(KeycloakSession session, HttpPost tokenRequest) throws Setback {
    try {
      Reply reply = route.transport().send(tokenRequest);
      return new Outbound.Reply(reply.status(), reply.json().toString());
    } catch (OperatorFault fault) {
      throw Setbacks.of(fault);
    }
  }

  @Override
  public Optional<KeyWrapper> key(JWSHeader header) throws Setback {
    try {
      return route.keys(gateway).find(header.getKeyId());
    } catch (OperatorFault fault) {
      throw Setbacks.of(fault);
    }
  }
}
