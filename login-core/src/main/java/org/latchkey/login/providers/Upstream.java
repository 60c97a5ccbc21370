package org.latchkey.login.providers;

import java.util.Map;
import java.util.Optional;
import org.keycloak.crypto.KeyWrapper;
import org.keycloak.jose.jws.JWSHeader;

/** Another OpenID Connect provider, and this realm as its client. */
public interface Upstream {
  String issuer();

  String clientId();

  String authorizationEndpoint();

  String tokenEndpoint();

  /** Adds this realm's credentials to a token request. */
  void authenticate(Map<String, String> headers, Map<String, String> form) throws Setback;

  /** The provider's public key for a token with this header. */
  Optional<KeyWrapper> key(JWSHeader header) throws Setback;
}
