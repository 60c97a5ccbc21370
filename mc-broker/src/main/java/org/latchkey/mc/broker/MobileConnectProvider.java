package org.latchkey.mc.broker;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.broker.provider.AbstractIdentityProvider;
import org.keycloak.broker.provider.AbstractIdentityProviderFactory;
import org.keycloak.broker.provider.AuthenticationRequest;
import org.keycloak.broker.provider.IdentityBrokerException;
import org.keycloak.broker.provider.IdentityProviderFactory;
import org.keycloak.broker.provider.IdpLinkAction;
import org.keycloak.events.EventBuilder;
import org.keycloak.models.Constants;
import org.keycloak.models.FederatedIdentityModel;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.resources.IdentityBrokerService;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.ActionFactory;
import org.latchkey.mc.internal.settings.Field;
import org.latchkey.mc.internal.settings.Settings;

/** Mobile operators as one of Keycloak's identity providers. */
public final class MobileConnectProvider extends AbstractIdentityProvider<IdentityProviderModel> {
  /** Without "oidc" in it, the admin console shows our form and not that of a fixed provider. */
  static final String ID = "mobile-connect";

  /** Offers the provider in the admin console. */
  @AutoService(IdentityProviderFactory.class)
  @SuppressWarnings("rawtypes")
  public static final class Factory extends AbstractIdentityProviderFactory<MobileConnectProvider> {
    @Override
    public String getId() {
      return ID;
    }

    @Override
    public String getName() {
      return "Mobile Connect";
    }

    @Override
    public MobileConnectProvider create(KeycloakSession session, IdentityProviderModel model) {
      return new MobileConnectProvider(session, model);
    }

    @Override
    public IdentityProviderModel createConfig() {
      return new CheckedModel();
    }

    @Override
    public List<ProviderConfigProperty> getConfigProperties() {
      return Field.form();
    }
  }

  /** What Keycloak fills from an admin's request, and asks before it saves. */
  private static final class CheckedModel extends IdentityProviderModel {
    private static final long serialVersionUID = 1;

    /** A SIM alone opens no account until an admin says so. */
    @Override
    public void setLinkOnly(@Nullable Boolean linkOnly) {
      super.setLinkOnly(linkOnly == null || linkOnly);
    }

    @Override
    public void validate(RealmModel realm) {
      Settings.from(getConfig());
    }
  }

  private MobileConnectProvider(KeycloakSession session, IdentityProviderModel model) {
    super(session, model);
  }

  @Override
  public Response performLogin(AuthenticationRequest request) {
    AuthenticationSessionModel tab = request.getAuthenticationSession();
    if (tab.getAuthNote(IdentityBrokerService.LINKING_IDENTITY_PROVIDER) != null) {
      return linkByOurAction(tab);
    }
    return Response.seeOther(LogInEndpoint.urlFor(session, getConfig(), tab)).build();
  }

  /** The account console asks for Keycloak's own linking, which would keep no number. */
  private Response linkByOurAction(AuthenticationSessionModel tab) {
    if (!IdpLinkAction.PROVIDER_ID.equals(tab.getClientNote(Constants.KC_ACTION_EXECUTING))
        || ActionFactory.configOf(tab.getRealm(), SimSource.LINK_ACTION).isEmpty()) {
      throw new IdentityBrokerException("A phone is linked by the action " + SimSource.LINK_ACTION);
    }
    tab.removeAuthNote(IdentityBrokerService.LINKING_IDENTITY_PROVIDER);
    tab.removeAuthNote(IdpLinkAction.KC_ACTION_LINKING_IDENTITY_PROVIDER);
    tab.removeClientNote(Constants.KC_ACTION_PARAMETER);
    tab.setClientNote(Constants.KC_ACTION, SimSource.LINK_ACTION);
    return AuthenticationManager.redirectToRequiredActions(
        session, tab.getRealm(), tab, session.getContext().getUri(), SimSource.LINK_ACTION);
  }

  @Override
  public Object callback(RealmModel realm, AuthenticationCallback callback, EventBuilder event) {
    return new LogInEndpoint(session, this, callback, event);
  }

  /** Where Keycloak keeps a provider's token, ours has the number. */
  @Override
  public Response retrieveToken(
      KeycloakSession session,
      FederatedIdentityModel identity,
      UserSessionModel userSession,
      UserModel user) {
    return exchangeNotSupported();
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Response retrieveToken(KeycloakSession session, FederatedIdentityModel identity) {
    return exchangeNotSupported();
  }
}
