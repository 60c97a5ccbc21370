package org.latchkey.pabac.verifier.demand;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.keycloak.OAuthErrorException;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.token.TokenInterceptorException;
import org.keycloak.protocol.oidc.token.TokenPostProcessor;
import org.keycloak.protocol.oidc.token.TokenPostProcessorContext;
import org.keycloak.protocol.oidc.token.TokenPostProcessorFactory;
import org.latchkey.login.SimpleFactory;

/**
 * Refuses a token whose scopes demand something that was not proved. Some grants pass no proof
 * step, and their token would still name the scope, which an API may go by.
 */
@AutoService(TokenPostProcessorFactory.class)
public final class UnprovedScopes extends SimpleFactory<TokenPostProcessor>
    implements TokenPostProcessorFactory {
  public UnprovedScopes() {
    super("latchkey-unproved-scopes");
  }

  @Override
  public TokenPostProcessor create(KeycloakSession session) {
    return UnprovedScopes::refuse;
  }

  private static void refuse(TokenPostProcessorContext tokens) {
    Optional<String> claim = ProofMapper.unprovedClaim(tokens.clientSessionCtx());
    if (claim.isPresent()) {
      throw new TokenInterceptorException(
          OAuthErrorException.INVALID_SCOPE, "Nobody has proved " + claim.get());
    }
  }
}
