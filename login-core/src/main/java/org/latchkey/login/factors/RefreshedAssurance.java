package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.token.TokenPostProcessor;
import org.keycloak.protocol.oidc.token.TokenPostProcessorFactory;
import org.latchkey.login.SimpleFactory;

/** Has each refresh token carry its log-in's {@link Assurance} on to the next. */
@AutoService(TokenPostProcessorFactory.class)
public final class RefreshedAssurance extends SimpleFactory<TokenPostProcessor>
    implements TokenPostProcessorFactory {
  public RefreshedAssurance() {
    super("latchkey-assurance");
  }

  @Override
  public TokenPostProcessor create(KeycloakSession session) {
    return tokens -> {
      if (tokens.refreshToken() != null) {
        Assurance.ofGrant(session, tokens.clientSessionCtx())
            .ifPresent(assurance -> assurance.carryIn(tokens.refreshToken()));
      }
    };
  }
}
