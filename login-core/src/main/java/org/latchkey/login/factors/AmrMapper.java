package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.mappers.TokenIntrospectionTokenMapper;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;
import org.latchkey.login.SimpleMapper;

/**
 * The {@code amr} claim (RFC 8176). Keycloak's own mapper gives one fixed value per step; here the
 * values depend on the proof, such as whether the key was attested to be in hardware. Where other
 * mappers have put {@code acr} and {@code auth_time}, it makes them those of the same log-in.
 */
@AutoService(ProtocolMapper.class)
public final class AmrMapper extends SimpleMapper
    implements OIDCIDTokenMapper, OIDCAccessTokenMapper, TokenIntrospectionTokenMapper {
  public AmrMapper() {
    super(
        "latchkey-amr-mapper",
        "Latchkey authentication methods",
        "Adds to the amr claim how the user proved the log-in. With a level table, it also keeps"
            + " acr and auth_time as they were at that log-in.");
  }

  static List<String> methodsOf(UserSessionModel userSession) {
    return Factors.of(userSession).stream().flatMap(factor -> factor.methods().stream()).toList();
  }

  /** After Keycloak's own mappers, whose amr values are kept. */
  @Override
  public int getPriority() {
    return 100;
  }

  @Override
  public IDToken transformIDToken(
      IDToken token,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return describe(token, userSession, Assurance.ofGrant(session, context));
  }

  @Override
  public AccessToken transformAccessToken(
      AccessToken token,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return describe(token, userSession, Assurance.ofGrant(session, context));
  }

  @Override
  public AccessToken transformIntrospectionToken(
      AccessToken token,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return describe(token, userSession, Assurance.ofIntrospected(session, context));
  }

  private static <T extends IDToken> T describe(
      T token, UserSessionModel userSession, Optional<Assurance> assurance) {
    Set<String> methods =
        new LinkedHashSet<>(assurance.map(Assurance::amr).orElseGet(() -> methodsOf(userSession)));
    methods.addAll(Assurance.methodsIn(token));
    if (!methods.isEmpty()) {
      token.setOtherClaims(Assurance.AMR, List.copyOf(methods));
    }
    if (token.getAcr() != null) {
      assurance.map(Assurance::acr).ifPresent(token::setAcr);
    }
    if (token.getAuth_time() != null) {
      assurance.map(Assurance::authTime).ifPresent(token::setAuth_time);
    }
    return token;
  }
}
