package org.latchkey.login.providers;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.http.client.methods.HttpPost;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.jose.jws.JWSHeader;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.http.Outbound;

/** Another OpenID Connect provider, and this realm as its client. */
public interface Upstream {
  String issuer();

  String clientId();

  String authorizationEndpoint();

  String tokenEndpoint();

  /** Adds this realm's credentials to a token request. */
  void authenticate(Map<String, String> headers, Map<String, String> form) throws Setback;

  /** Sends a token request. A provider may have limits of its own. */
  default Outbound.Reply send(KeycloakSession session, HttpPost tokenRequest)
      throws IOException, Setback {
    return Outbound.of(session).send(tokenRequest);
  }

  /** The provider's public key for a token with this header. */
  Optional<KeyWrapper> key(JWSHeader header) throws Setback;
}
