package org.latchkey.login.providers;

import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.http.HttpRequest;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.consent.ServiceRequest;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;

/**
 * One request of a browser, be it for a step of a flow, a required action or a route of our own.
 */
public final class Visit {
  private static final String WISH = "latchkey";

  private final KeycloakSession session;
  private final AuthenticationSessionModel tab;
  private final boolean submitted;
  private final EventBuilder event;
  private final Supplier<LoginFormsProvider> form;
  private final Supplier<URI> actionUrl;
  private final Consumer<Response> challenge;

  /**
   * A request for a step.
   *
   * @param submitted true for the step's form and for a return from a provider, false for a first
   *     visit or a reload
   */
  public Visit(AuthenticationFlowContext step, boolean submitted) {
    this.session = step.getSession();
    this.tab = step.getAuthenticationSession();
    this.submitted = submitted;
    this.event = step.getEvent();
    this.form = step::form;
    this.actionUrl = () -> step.getActionUrl(step.generateAccessCode());
    this.challenge = step::challenge;
  }

  public Visit(RequiredActionContext action, boolean submitted) {
    this.session = action.getSession();
    this.tab = action.getAuthenticationSession();
    this.submitted = submitted;
    this.event = action.getEvent();
    this.form = action::form;
    this.actionUrl = action::getActionUrl;
    this.challenge = action::challenge;
  }

  /** A request outside a flow. Its tab may have no user yet. */
  public Visit(
      KeycloakSession session,
      AuthenticationSessionModel tab,
      EventBuilder event,
      Supplier<URI> actionUrl,
      Consumer<Response> challenge) {
    this.session = session;
    this.tab = tab;
    this.submitted = true;
    this.event = event;
    this.form =
        () ->
            session
                .getProvider(LoginFormsProvider.class)
                .setAuthenticationSession(tab)
                .setActionUri(actionUrl.get());
    this.actionUrl = actionUrl;
    this.challenge = challenge;
  }

  public KeycloakSession session() {
    return session;
  }

  public AuthenticationSessionModel tab() {
    return tab;
  }

  public UserModel user() {
    return tab.getAuthenticatedUser();
  }

  public LoginFormsProvider form() {
    return form.get();
  }

  /** Sends a page or a redirect, and waits for the next request. */
  public void show(Response response) {
    challenge.accept(response);
  }

  /** A field of the form that was sent, if one was. */
  public Optional<String> field(String name) {
    HttpRequest request = session.getContext().getHttpRequest();
    return submitted && "POST".equals(request.getHttpMethod())
        ? Optional.ofNullable(request.getDecodedFormParameters().getFirst(name))
        : Optional.empty();
  }

  /** Whether the user pressed this button of one of our pages, such as {@code back}. */
  public boolean wishes(String wish) {
    return field(WISH).filter(wish::equals).isPresent();
  }

  /**
   * Logs the setback and says what happened, with a way back to the service. Not {@code failure()},
   * which brute-force protection would count as a wrong guess.
   *
   * @param wayOn {@code retry} or {@code link} for such a button, or empty for none
   */
  public void showSetback(Setback setback, String providerName, String wayOn) {
    log(setback);
    Wording wording = Wording.of(session, user());
    show(
        form()
            .setAttribute(
                "setback", wording.format(setback.messageKey(), PlainText.name(providerName)))
            .setAttribute("cause", setback.eventError())
            .setAttribute("wayOn", wayOn)
            .setAttribute("service", new ServiceRequest(session, tab).service(wording).name())
            .createForm("latchkey-setback.ftl"));
  }

  /** For a caller that shows the setback on a page of its own. */
  public void log(Setback setback) {
    event
        .clone()
        .user(user())
        .detail(Details.REASON, setback.getMessage())
        .error(setback.eventError());
  }

  /** The one-time address at which this browser's next request reaches the step. */
  public URI actionUrl() {
    return actionUrl.get();
  }
}
