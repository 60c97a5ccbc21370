package org.latchkey.login.tokens;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.keycloak.OAuthErrorException;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.protocol.oidc.token.TokenInterceptorException;
import org.keycloak.protocol.oidc.token.TokenPostProcessorContext;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.IDToken;
import org.latchkey.login.Clock;
import org.latchkey.login.NumberSetting;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;

/**
 * Gives a scope's claims while a factor has recently been proved for this service, and refuses
 * every token for that scope otherwise: after a brokered log-in, by another grant, at a refresh.
 */
public abstract class FactorMapper extends EveryTokenMapper implements TokenWatcher {
  private final Set<String> factors;
  private final NumberSetting maxAge;

  /**
   * Describes the mapper.
   *
   * @param factors any one of these will do
   */
  protected FactorMapper(
      String id, String label, String help, Set<String> factors, Duration usualMaxAge) {
    super(id, label, help);
    this.factors = factors;
    this.maxAge =
        new NumberSetting(
            "maxAgeSeconds",
            "Maximum age",
            "Seconds after the proof for which tokens with this scope are given or refreshed.",
            (double) usualMaxAge.toSeconds(),
            30,
            31_536_000);
  }

  /** What the proof has earned. */
  protected abstract Map<String, Object> claims(Factor proof, ClientSessionContext context);

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of(maxAge.field());
  }

  @Override
  public void validateConfig(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      ProtocolMapperModel mapper)
      throws ProtocolMapperConfigException {
    try {
      maxAgeOf(mapper);
    } catch (IllegalArgumentException e) {
      throw new ProtocolMapperConfigException(e.getMessage(), e);
    }
  }

  @Override
  protected void addClaim(IDToken token, ProtocolMapperModel mapper, ClientSessionContext context) {
    recentProof(mapper, context)
        .ifPresent(proof -> claims(proof, context).forEach(token::setOtherClaims));
  }

  @Override
  public final void beforeRelease(
      KeycloakSession session, ProtocolMapperModel mapper, TokenPostProcessorContext tokens) {
    if (recentProof(mapper, tokens.clientSessionCtx()).isEmpty()) {
      throw new TokenInterceptorException(
          tokens.requestRefreshToken() == null
              ? OAuthErrorException.INVALID_SCOPE
              : OAuthErrorException.INVALID_GRANT,
          "The scope needs a recent proof of " + String.join(" or ", new TreeSet<>(factors)));
    }
  }

  private Optional<Factor> recentProof(ProtocolMapperModel mapper, ClientSessionContext context) {
    Instant oldest = Clock.now().minusSeconds(maxAgeOf(mapper));
    return Factors.provedFor(context.getClientSession()).stream()
        .filter(factor -> factors.contains(factor.name()) && factor.at().isAfter(oldest))
        .max(Comparator.comparing(Factor::at));
  }

  private int maxAgeOf(ProtocolMapperModel mapper) {
    return maxAge.wholeIn(Objects.requireNonNullElse(mapper.getConfig(), Map.of()));
  }
}
