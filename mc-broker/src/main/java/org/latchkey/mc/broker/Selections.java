package org.latchkey.mc.broker;

import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.ErrorPage;
import org.keycloak.services.Urls;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.latchkey.login.providers.Visit;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.mc.internal.discovery.Network;

/**
 * Leads a browser from discovery's selection page back to the tab that left. That page returns no
 * state, so the browser is known by its cookie.
 */
final class Selections {
  private static final Duration LIFESPAN = Duration.ofMinutes(15);
  private static final String CHOICE = "latchkey_mcc_mnc";

  private final KeycloakSession session;
  private final ClusterStore expected;

  Selections(KeycloakSession session) {
    this.session = session;
    this.expected = new ClusterStore(session, "operator-selection");
  }

  /** Discovery's {@code Redirect_URL}: the one that the admin console shows for the provider. */
  static URI returnUrl(KeycloakSession session, String alias) {
    KeycloakContext context = session.getContext();
    return Urls.identityProviderAuthnResponse(
        context.getUri().getBaseUri(), alias, context.getRealm().getName());
  }

  void begin(Visit visit, URI page) {
    expected.put(visit.tab().getParentSession().getId(), visit.actionUrl().toString(), LIFESPAN);
    visit.show(Response.seeOther(page).build());
  }

  Response arrive(@Nullable String mccMnc) {
    String choice = Network.parse(mccMnc).map(Network::toString).orElse("none");
    RealmModel realm = session.getContext().getRealm();
    return Optional.ofNullable(
            new AuthenticationSessionManager(session).getCurrentRootAuthenticationSession(realm))
        .flatMap(browser -> expected.take(browser.getId()))
        .map(url -> Response.seeOther(URI.create(url + "&" + CHOICE + "=" + choice)).build())
        .orElseGet(
            () ->
                ErrorPage.error(
                    session, null, Response.Status.BAD_REQUEST, "latchkeyReturnExpired"));
  }

  /** What was chosen, if this request is the browser reaching its tab again. */
  Optional<String> choice() {
    return Optional.ofNullable(session.getContext().getUri().getQueryParameters().getFirst(CHOICE));
  }
}
