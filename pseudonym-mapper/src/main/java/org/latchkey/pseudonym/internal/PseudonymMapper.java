package org.latchkey.pseudonym.internal;

import static org.keycloak.protocol.oidc.OIDCConfigAttributes.ID_TOKEN_AS_DETACHED_SIGNATURE;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.OAuthErrorException;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientScopeModel;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.protocol.ProtocolMapper;
import org.keycloak.protocol.oidc.mappers.AbstractOIDCProtocolMapper;
import org.keycloak.protocol.oidc.mappers.LogoutTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenMapper;
import org.keycloak.protocol.oidc.mappers.OIDCAccessTokenResponseMapper;
import org.keycloak.protocol.oidc.mappers.OIDCIDTokenMapper;
import org.keycloak.protocol.oidc.mappers.TokenIntrospectionTokenMapper;
import org.keycloak.protocol.oidc.mappers.UserInfoTokenMapper;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.AccessTokenResponse;
import org.keycloak.representations.IDToken;
import org.keycloak.representations.JsonWebToken;
import org.keycloak.representations.LogoutToken;
import org.keycloak.services.ErrorResponseException;

/**
 * Replaces the user's id with the service's pseudonym. It has no switch per token, since one token
 * with the real id would undo the rest. Refresh and offline tokens copy the access token's subject.
 */
@AutoService(ProtocolMapper.class)
public final class PseudonymMapper extends AbstractOIDCProtocolMapper
    implements OIDCIDTokenMapper,
        OIDCAccessTokenMapper,
        UserInfoTokenMapper,
        TokenIntrospectionTokenMapper,
        LogoutTokenMapper,
        OIDCAccessTokenResponseMapper {
  static final String ID = "latchkey-pseudonym-mapper";

  private static final String ID_TOKEN_MAPPED = ID + ".id-token-mapped";

  static boolean isInstance(ProtocolMapperModel mapper) {
    return ID.equals(mapper.getProtocolMapper());
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayType() {
    return "Latchkey pseudonym";
  }

  @Override
  public String getDisplayCategory() {
    return TOKEN_MAPPER_CATEGORY;
  }

  @Override
  public String getHelpText() {
    return "Gives each service a subject (sub) of its own for a user, in every token and reply.";
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of(
        new ProviderConfigProperty(
            Service.SECTOR,
            "Sector",
            "Clients with the same sector see the same subject: use it for the clients of one"
                + " operator. Leave it empty to give each client its own. Changing it changes"
                + " every subject that these clients know.",
            ProviderConfigProperty.STRING_TYPE,
            null));
  }

  /** Last, so that no other mapper can bring the real id back. */
  @Override
  public int getPriority() {
    return Integer.MAX_VALUE;
  }

  /** The key is made as the mapper arrives, so that a backup taken before any log-in holds it. */
  @Override
  public void validateConfig(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      ProtocolMapperModel mapper) {
    RealmKeys.ensure(session, realm);
  }

  /** An import validates no mapper, so its realm gets the key here. */
  @Override
  public void postInit(KeycloakSessionFactory factory) {
    factory.register(
        event -> {
          if (event instanceof RealmModel.RealmPostCreateEvent created
              && isUsedIn(created.getCreatedRealm())) {
            RealmKeys.ensure(created.getKeycloakSession(), created.getCreatedRealm());
          }
        });
  }

  private static boolean isUsedIn(RealmModel realm) {
    return Stream.<ClientScopeModel>concat(realm.getClientScopesStream(), realm.getClientsStream())
        .flatMap(ClientScopeModel::getProtocolMappersStream)
        .anyMatch(PseudonymMapper::isInstance);
  }

  @Override
  public IDToken transformIDToken(
      IDToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    context.setAttribute(ID_TOKEN_MAPPED, true);
    return disguised(token, session, userSession, context);
  }

  @Override
  public AccessToken transformAccessToken(
      AccessToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return disguised(token, session, userSession, context);
  }

  @Override
  public AccessToken transformUserInfoToken(
      AccessToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return disguised(token, session, userSession, context);
  }

  @Override
  public LogoutToken transformLogoutToken(
      LogoutToken token,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    return disguised(token, session, userSession, context);
  }

  @Override
  public AccessToken transformIntrospectionToken(
      AccessToken reply,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    disguise(session, userSession, context).ifPresent(it -> it.applyToIntrospection(reply));
    return reply;
  }

  @Override
  public AccessTokenResponse transformAccessTokenResponse(
      AccessTokenResponse response,
      ProtocolMapperModel mapper,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    ClientModel client = context.getClientSession().getClient();
    // The user's own not-before time is the same at every service, and outlasts the session.
    response.setNotBeforePolicy(Math.max(client.getRealm().getNotBefore(), client.getNotBefore()));

    // Keycloak runs no mapper on an ID token that serves as a detached signature (FAPI 1).
    if (response.getIdToken() != null
        && Boolean.parseBoolean(client.getAttribute(ID_TOKEN_AS_DETACHED_SIGNATURE))
        && context.getAttribute(ID_TOKEN_MAPPED, Boolean.class) == null) {
      IDToken token = disguised(reopen(response, session), session, userSession, context);
      response.setIdToken(session.tokens().encodeAndEncrypt(token));
    }
    return response;
  }

  private static IDToken reopen(AccessTokenResponse response, KeycloakSession session) {
    IDToken token = session.tokens().decode(response.getIdToken(), IDToken.class);
    if (token == null) {
      throw new ErrorResponseException(
          OAuthErrorException.UNAUTHORIZED_CLIENT,
          "An encrypted ID token used as a detached signature cannot carry a pseudonym",
          Response.Status.BAD_REQUEST);
    }
    return token;
  }

  private static <T extends JsonWebToken> T disguised(
      T token,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    disguise(session, userSession, context).ifPresent(it -> it.applyTo(token));
    if (token.getSubject() == null) {
      // A service account, in a realm where this mapper took the place of Keycloak's own.
      token.setSubject(userSession.getUser().getId());
    }
    return token;
  }

  /** A service account gets none: it is no person, and Keycloak finds it by its tokens' subject. */
  private static Optional<Disguise> disguise(
      KeycloakSession session, UserSessionModel userSession, ClientSessionContext context) {
    UserModel user = userSession.getUser();
    if (user.getServiceAccountClientLink() != null) {
      return Optional.empty();
    }
    ClientModel client = context.getClientSession().getClient();
    var service =
        Service.of(
            client.getId(), client.getProtocolMappersStream(), context.getProtocolMappersStream());
    PseudonymKey key = RealmKeys.of(session, client.getRealm());
    return Optional.of(new Disguise(key.subject(service, user.getId())));
  }
}
