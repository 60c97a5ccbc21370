package org.latchkey.login.tokens;

import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.mappers.TokenIntrospectionTokenMapper;
import org.keycloak.protocol.oidc.mappers.UserInfoTokenMapper;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;
import org.latchkey.login.SimpleMapper;

/** A mapper whose claim goes into both tokens, userinfo and introspection, with no switch. */
public abstract class EveryTokenMapper extends SimpleMapper
    implements OIDCIDTokenMapper,
        OIDCAccessTokenMapper,
        UserInfoTokenMapper,
        TokenIntrospectionTokenMapper {
  protected EveryTokenMapper(String id, String label, String help) {
    super(id, label, help);
  }

  protected abstract void addClaim(
      IDToken token, ProtocolMapperModel mapper, ClientSessionContext context);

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

  private <T extends IDToken> T withClaim(
      T token, ProtocolMapperModel mapper, ClientSessionContext context) {
    addClaim(token, mapper, context);
    return token;
  }
}
