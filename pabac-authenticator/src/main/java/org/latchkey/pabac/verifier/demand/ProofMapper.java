package org.latchkey.pabac.verifier.demand;

import com.google.auto.service.AutoService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.keycloak.OAuthErrorException;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.protocol.oidc.token.TokenInterceptorException;
import org.keycloak.protocol.oidc.token.TokenPostProcessorContext;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.IDToken;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.tokens.EveryTokenMapper;
import org.latchkey.login.tokens.TokenWatcher;

/** Attaches a condition to a client scope, and gives its claim to the service it was proved to. */
@AutoService(ProtocolMapper.class)
public final class ProofMapper extends EveryTokenMapper implements TokenWatcher {
  static final String ID = "latchkey-proof-mapper";

  private static final String NOTE = "latchkey.proved.";

  public ProofMapper() {
    super(
        ID,
        "Latchkey proof",
        "Has the user prove something from an anonymous credential when this scope is asked for."
            + " The browser flow needs one of Latchkey's two proof steps.");
  }

  /**
   * Notes a proof with the client's session, so that single sign-on carries it to no other service.
   *
   * @param proved what each condition that was met gives its claim, by fingerprint
   */
  public static void record(
      AuthenticationSessionModel tab, Demand demand, Map<String, String> proved) {
    // An alternative that was met at an earlier log-in must not outlive this proof.
    demand.claims().stream()
        .flatMap(List::stream)
        .map(Condition::fingerprint)
        .forEach(print -> tab.setClientNote(NOTE + print, proved.getOrDefault(print, "")));
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return Condition.FORM;
  }

  @Override
  public void validateConfig(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      ProtocolMapperModel mapper)
      throws ProtocolMapperConfigException {
    Condition.from(mapper.getConfig() == null ? Map.of() : mapper.getConfig());
  }

  @Override
  protected void addClaim(IDToken token, ProtocolMapperModel mapper, ClientSessionContext context) {
    claimOf(mapper, context).forEach(token::setOtherClaims);
  }

  /**
   * Some grants pass no proof step, and their token would name the scope, which an API may go by.
   */
  @Override
  public void beforeRelease(
      KeycloakSession session, ProtocolMapperModel mapper, TokenPostProcessorContext tokens) {
    Optional<String> claim = unprovedClaim(tokens.clientSessionCtx());
    if (claim.isPresent()) {
      throw new TokenInterceptorException(
          OAuthErrorException.INVALID_SCOPE, "Nobody has proved " + claim.get());
    }
  }

  /** A claim that these scopes demand, and that no proof in this session has earned. */
  private static Optional<String> unprovedClaim(ClientSessionContext context) {
    List<ProtocolMapperModel> mappers =
        context
            .getProtocolMappersStream()
            .filter(mapper -> ID.equals(mapper.getProtocolMapper()))
            .toList();
    Map<String, Object> earned = new HashMap<>();
    mappers.forEach(mapper -> earned.putAll(claimOf(mapper, context)));
    return mappers.stream()
        .map(mapper -> Condition.claimIn(mapper.getConfig()))
        .filter(claim -> !earned.containsKey(claim))
        .findFirst();
  }

  /** Empty unless this mapper's condition was met. */
  private static Map<String, Object> claimOf(
      ProtocolMapperModel mapper, ClientSessionContext context) {
    Condition condition;
    try {
      condition = Condition.from(mapper.getConfig());
    } catch (ProtocolMapperConfigException e) {
      // The step refuses such a mapper, so nothing was proved.
      return Map.of();
    }
    String proved = context.getClientSession().getNote(NOTE + condition.fingerprint());
    return proved == null || proved.isEmpty()
        ? Map.of()
        : Map.of(condition.claim(), condition.check() == Check.DISCLOSE ? proved : true);
  }
}
