package org.latchkey.pabac.verifier.demand;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.ProtocolMapperConfigException;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.mappers.TokenIntrospectionTokenMapper;
import org.keycloak.protocol.oidc.mappers.UserInfoTokenMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.SimpleMapper;

/** Attaches a condition to a client scope, and gives its claim to the service it was proved to. */
@AutoService(ProtocolMapper.class)
public final class ProofMapper extends SimpleMapper
    implements OIDCIDTokenMapper,
        OIDCAccessTokenMapper,
        UserInfoTokenMapper,
        TokenIntrospectionTokenMapper {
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
  public IDToken transformIDToken(
      IDToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withClaim(token, mapper, context);
  }

  @Override
  public AccessToken transformAccessToken(
      AccessToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withClaim(token, mapper, context);
  }

  @Override
  public AccessToken transformUserInfoToken(
      AccessToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withClaim(token, mapper, context);
  }

  @Override
  public AccessToken transformIntrospectionToken(
      AccessToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return withClaim(token, mapper, context);
  }

  private static <T extends IDToken> T withClaim(
      T token, ProtocolMapperModel mapper, ClientSessionContext context) {
    Condition condition;
    try {
      condition = Condition.from(mapper.getConfig());
    } catch (ProtocolMapperConfigException e) {
      // The step refuses such a mapper, so nothing was proved.
      return token;
    }
    String proved = context.getClientSession().getNote(NOTE + condition.fingerprint());
    if (proved != null && !proved.isEmpty()) {
      token.setOtherClaims(condition.claim(), condition.check() == Check.DISCLOSE ? proved : true);
    }
    return token;
  }
}
