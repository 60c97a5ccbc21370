package org.latchkey.login.factors;

import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.keycloak.OAuth2Constants;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.LoginProtocol;
import org.keycloak.protocol.oidc.OIDCAdvancedConfigWrapper;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.protocol.oidc.grants.device.DeviceGrantType;
import org.keycloak.protocol.oidc.utils.AcrUtils;
import org.keycloak.protocol.oidc.utils.OIDCRedirectUriBuilder;
import org.keycloak.protocol.oidc.utils.OIDCResponseMode;
import org.keycloak.protocol.oidc.utils.OIDCResponseType;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * The level below which a service gets no token: its request's essential {@code acr}, or its
 * client's minimum.
 */
public final class EssentialLevel {
  /** OpenID Connect Core Unmet Authentication Requirements 1.0, as RFC 9470 asks. */
  static final String UNMET = "unmet_authentication_requirements";

  private static final int UNREACHABLE = Integer.MAX_VALUE;

  private EssentialLevel() {}

  /** 0 if the service insists on none. */
  public static int of(AuthenticationSessionModel tab) {
    String asked = tab.getClientNote(Constants.REQUESTED_LEVEL_OF_AUTHENTICATION);
    boolean essential =
        asked != null
            && Boolean.parseBoolean(tab.getClientNote(Constants.FORCE_LEVEL_OF_AUTHENTICATION));
    return Math.max(essential ? Integer.parseInt(asked) : 0, minimumOf(tab.getClient()));
  }

  /** Ends the log-in, and tells the service that its level was not reached. The session stays. */
  public static void refuse(AuthenticationFlowContext context) {
    context.forceChallenge(
        refusal(context.getSession(), context.getAuthenticationSession(), context.getEvent()));
  }

  static int minimumOf(ClientModel client) {
    String minimum = AcrUtils.getMinimumAcrValue(client);
    return minimum == null || minimum.isBlank() ? 0 : named(client, minimum).orElse(UNREACHABLE);
  }

  /** The level that an {@code acr} value means to this client: a mapped name, or a number. */
  static Optional<Integer> named(ClientModel client, String acr) {
    return Optional.ofNullable(AcrUtils.getAcrLoaMap(client).get(acr))
        .or(
            () ->
                acr.matches("[0-9]{1,9}") ? Optional.of(Integer.parseInt(acr)) : Optional.empty());
  }

  /** A broker forwards only {@code acr_values}, so the provider would never hear of the demand. */
  static void passOnToProviders(AuthenticationSessionModel tab) {
    int level = of(tab);
    if (level > 0 && tab.getClientNote(OIDCLoginProtocol.ACR_PARAM) == null) {
      tab.setClientNote(
          OIDCLoginProtocol.ACR_PARAM,
          Assurance.nameOf(level, AcrUtils.getAcrLoaMap(tab.getRealm())));
    }
  }

  static Response refusal(
      KeycloakSession session, AuthenticationSessionModel tab, EventBuilder event) {
    event.clone().event(EventType.LOGIN).user(tab.getAuthenticatedUser()).error(UNMET);
    if (!OIDCLoginProtocol.LOGIN_PROTOCOL.equals(tab.getProtocol())) {
      return byProtocol(session, tab, event, LoginProtocol.Error.LOA_INVALID);
    }
    if (DeviceGrantType.isOAuth2DeviceVerificationFlow(tab)) {
      return byProtocol(session, tab, event, LoginProtocol.Error.CONSENT_DENIED);
    }
    // Keycloak's sendError knows no such code.
    OIDCResponseMode mode =
        OIDCResponseMode.parse(
            tab.getClientNote(OIDCLoginProtocol.RESPONSE_MODE_PARAM),
            OIDCResponseType.parse(tab.getClientNote(OIDCLoginProtocol.RESPONSE_TYPE_PARAM)));
    OIDCRedirectUriBuilder redirect =
        OIDCRedirectUriBuilder.fromUri(tab.getRedirectUri(), mode, session, null)
            .addParam(OAuth2Constants.ERROR, UNMET)
            .addParam(
                OAuth2Constants.ERROR_DESCRIPTION,
                "The log-in is not as strong or as recent as demanded");
    String state = tab.getClientNote(OIDCLoginProtocol.STATE_PARAM);
    if (state != null) {
      redirect.addParam(OAuth2Constants.STATE, state);
    }
    if (!OIDCAdvancedConfigWrapper.fromClientModel(tab.getClient())
        .isExcludeIssuerFromAuthResponse()) {
      redirect.addParam(OAuth2Constants.ISSUER, tab.getClientNote(OIDCLoginProtocol.ISSUER));
    }
    new AuthenticationSessionManager(session)
        .removeTabIdInAuthenticationSession(tab.getRealm(), tab);
    return redirect.build();
  }

  private static Response byProtocol(
      KeycloakSession session,
      AuthenticationSessionModel tab,
      EventBuilder event,
      LoginProtocol.Error error) {
    KeycloakContext request = session.getContext();
    return session
        .getProvider(LoginProtocol.class, tab.getProtocol())
        .setRealm(tab.getRealm())
        .setHttpHeaders(request.getRequestHeaders())
        .setUriInfo(request.getUri())
        .setEventBuilder(event)
        .sendError(tab, error, null);
  }
}
