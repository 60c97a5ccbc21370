package org.latchkey.mc.broker;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriBuilder;
import java.net.URI;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.broker.provider.BrokeredIdentityContext;
import org.keycloak.broker.provider.UserAuthenticationIdentityProvider.AuthenticationCallback;
import org.keycloak.broker.provider.util.IdentityBrokerState;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.services.ErrorPage;
import org.keycloak.services.managers.ClientSessionCode;
import org.keycloak.services.messages.Messages;
import org.keycloak.services.util.AuthenticationFlowURLHelper;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.factors.Factors;
import org.latchkey.login.providers.Link;
import org.latchkey.login.providers.Setback;
import org.latchkey.login.providers.Visit;
import org.latchkey.mc.Trouble;

/**
 * {@code /realms/{realm}/broker/{alias}/endpoint}: the log-in by SIM. It opens only the account
 * that has linked the operator's subject, and never makes one.
 */
public final class LogInEndpoint {
  private static final String PAGE = "log-in";
  private static final String TAB = "tab";

  private final KeycloakSession session;
  private final MobileConnectProvider provider;
  private final AuthenticationCallback broker;
  private final EventBuilder event;

  LogInEndpoint(
      KeycloakSession session,
      MobileConnectProvider provider,
      AuthenticationCallback broker,
      EventBuilder event) {
    this.session = session;
    this.provider = provider;
    this.broker = broker;
    this.event = event;
  }

  /** The address for this tab's next request. Like any form's, it works once. */
  static URI urlFor(
      KeycloakSession session, IdentityProviderModel provider, AuthenticationSessionModel tab) {
    IdentityBrokerState state =
        IdentityBrokerState.decoded(
            new ClientSessionCode<>(session, tab.getRealm(), tab).getOrGenerateCode(),
            tab.getClient().getId(),
            tab.getClient().getClientId(),
            tab.getTabId(),
            AuthenticationProcessor.getClientData(session, tab));
    return UriBuilder.fromUri(Selections.returnUrl(session, provider.getAlias()))
        .path(PAGE)
        .queryParam(TAB, "{state}")
        .build(state.getEncoded());
  }

  /** Where operator selection returns to, for a step and for linking as well. */
  @GET
  public Response selected(@QueryParam("mcc_mnc") @Nullable String mccMnc) {
    return new Selections(session).arrive(mccMnc);
  }

  @POST
  @Path(PAGE)
  public Response submit(@QueryParam(TAB) @Nullable String state) {
    return handle(state);
  }

  @GET
  @Path(PAGE)
  public Response handle(@QueryParam(TAB) @Nullable String state) {
    IdentityProviderModel config = provider.getConfig();
    if (state == null
        || !isWellFormed(state)
        || !config.isEnabled()
        || Boolean.TRUE.equals(config.isLinkOnly())) {
      return ErrorPage.error(session, null, Response.Status.BAD_REQUEST, Messages.INVALID_REQUEST);
    }
    AuthenticationSessionModel tab = broker.getAndVerifyAuthenticationSession(state);
    session.getContext().setAuthenticationSession(tab);
    event.event(EventType.IDENTITY_PROVIDER_LOGIN).client(tab.getClient());
    List<Response> shown = new ArrayList<>();
    Visit visit = new Visit(session, tab, event, () -> urlFor(session, config, tab), shown::add);
    if (visit.wishes("back")) {
      var flow =
          new AuthenticationFlowURLHelper(session, tab.getRealm(), session.getContext().getUri());
      return Response.seeOther(flow.getLastExecutionUrl(tab)).build();
    }
    SimCheck check = new SimCheck(visit, config);
    try {
      Optional<SimReport> report = check.ask(null);
      if (report.isPresent()) {
        return logIn(visit, report.get());
      }
    } catch (Setback setback) {
      check.askAgain(setback);
    }
    return shown.get(0);
  }

  /** Keycloak's reader throws what it likes at a state that it did not write. */
  private boolean isWellFormed(String state) {
    try {
      return IdentityBrokerState.encoded(state, session.getContext().getRealm()).getTabId() != null;
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
      return false;
    }
  }

  private Response logIn(Visit visit, SimReport report) throws Setback {
    IdentityProviderModel config = provider.getConfig();
    AuthenticationSessionModel tab = visit.tab();
    UserModel owner =
        Link.owner(session, config.getAlias(), report.account().subject())
            .orElseThrow(() -> Setbacks.of(Trouble.NOT_LINKED, "nobody has linked this subject"));
    // The broker would swap the tab's user, and leave the new one what the old one has proved.
    if (tab.getAuthenticatedUser() != null && !tab.getAuthenticatedUser().equals(owner)) {
      throw Setbacks.of(Trouble.OTHER_SUBSCRIBER, "the subject is linked to another user");
    }
    report.requireNoObjection();
    tab.setAuthenticatedUser(owner);
    Factors.proved(tab, report.factor());
    RelayMapper.note(visit, report);

    var identity = new BrokeredIdentityContext(report.account().subject(), config);
    identity.setUsername(report.account().name());
    // With "Store tokens" on, Keycloak would otherwise erase the link's details.
    identity.setToken(report.account().details());
    identity.setIdp(provider);
    identity.setAuthenticationSession(tab);
    return broker.authenticated(identity);
  }
}
