package org.latchkey.login.tokens;

import com.google.auto.service.AutoService;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.oidc.token.TokenPostProcessor;
import org.keycloak.protocol.oidc.token.TokenPostProcessorContext;
import org.keycloak.protocol.oidc.token.TokenPostProcessorFactory;
import org.latchkey.login.SimpleFactory;

/** A mapper that sees the finished tokens of every grant in which it takes part. */
public interface TokenWatcher {
  /**
   * Called just before they are signed.
   *
   * @throws TokenInterceptorException to give the client an error in their place
   */
  void beforeRelease(
      KeycloakSession session, ProtocolMapperModel mapper, TokenPostProcessorContext tokens);

  /** Shows them the tokens. */
  @AutoService(TokenPostProcessorFactory.class)
  final class Gate extends SimpleFactory<TokenPostProcessor> implements TokenPostProcessorFactory {
    public Gate() {
      super("latchkey-token-gate");
    }

    @Override
    public TokenPostProcessor create(KeycloakSession session) {
      KeycloakSessionFactory server = session.getKeycloakSessionFactory();
      return tokens -> {
        for (ProtocolMapperModel mapper :
            tokens.clientSessionCtx().getProtocolMappersStream().toList()) {
          if (server.getProviderFactory(ProtocolMapper.class, mapper.getProtocolMapper())
              instanceof TokenWatcher watcher) {
            watcher.beforeRelease(session, mapper, tokens);
          }
        }
      };
    }
  }
}
