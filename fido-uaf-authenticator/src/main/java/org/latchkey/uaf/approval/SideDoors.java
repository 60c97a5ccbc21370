package org.latchkey.uaf.approval;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.broker.provider.IdpLinkAction;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.services.ErrorPage;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.userprofile.UserProfileContext;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.http.Routes;
import org.latchkey.login.http.Veto;
import org.latchkey.uaf.devices.DeviceSessions;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/** Shuts the ways into an account, and to its reserved changes, that pass no required action. */
@AutoService(EventListenerProviderFactory.class)
public final class SideDoors extends GlobalListener {
  private static final String APPROVAL_REQUIRED = "approval_required";

  public SideDoors() {
    super("latchkey-side-doors");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    Map<String, String> details = Objects.requireNonNullElse(event.getDetails(), Map.of());
    AuthenticationSessionModel tab = session.getContext().getAuthenticationSession();
    if (event.getType() == EventType.LOGIN && tab != null) {
      checkLogIn(session, event, details, tab);
    } else if (isLinkWithoutAction(event.getType(), details) && hasDevice(session, event)) {
      showPage(session, event, APPROVAL_REQUIRED, "latchkeyLinkFromAccount");
    } else if (isReservedInAccountApi(event.getType(), details)
        && (UafRealm.ID.equals(details.get(Details.CREDENTIAL_TYPE))
            || hasDevice(session, event))) {
      var refusal = Map.of("error", APPROVAL_REQUIRED, "errorMessage", "latchkeyNeedsApproval");
      Veto.cast(session, event, APPROVAL_REQUIRED, () -> Routes.json(403, refusal).build());
    }
  }

  private static void checkLogIn(
      KeycloakSession session,
      Event event,
      Map<String, String> details,
      AuthenticationSessionModel tab) {
    boolean byConsentForm =
        Details.CONSENT_VALUE_CONSENT_GRANTED.equals(details.get(Details.CONSENT));
    if (byConsentForm
        && (!isAtConsentScreen(tab) || (isMailedTask(tab) && hasDevice(session, event)))) {
      showPage(session, event, "log_in_unfinished", "latchkeyLogInUnfinished");
    } else if (DeviceSessions.restsOnLostDevice(tab)) {
      showPage(session, event, "uaf_device_lost", "latchkeyFailed.unknown_key");
    }
  }

  /** Keycloak takes the consent form at any required action, and then makes the session. */
  private static boolean isAtConsentScreen(AuthenticationSessionModel tab) {
    return AuthenticationSessionModel.Action.OAUTH_GRANT
        .name()
        .equals(tab.getAuthNote(AuthenticationProcessor.CURRENT_AUTHENTICATION_EXECUTION));
  }

  /** A tab that a mailed link has opened is meant to end without a session. */
  private static boolean isMailedTask(AuthenticationSessionModel tab) {
    return tab.getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) != null;
  }

  /** A first broker log-in links on the word of a mailbox or a password. */
  private static boolean isLinkWithoutAction(EventType type, Map<String, String> details) {
    return type == EventType.FEDERATED_IDENTITY_LINK
        && !IdpLinkAction.PROVIDER_ID.equals(details.get(Details.CUSTOM_REQUIRED_ACTION));
  }

  /** The API obeys a bare token. The details tell its events from those of required actions. */
  private static boolean isReservedInAccountApi(EventType type, Map<String, String> details) {
    return switch (type) {
      case REMOVE_CREDENTIAL -> details.containsKey(Details.SELECTED_CREDENTIAL_ID);
      case UPDATE_PROFILE ->
          UserProfileContext.ACCOUNT.name().equals(details.get(Details.CONTEXT))
              && (details.containsKey(Details.UPDATED_EMAIL)
                  || details.containsKey(Details.PREVIOUS_EMAIL));
      default -> false;
    };
  }

  private static boolean hasDevice(KeycloakSession session, Event event) {
    UserModel user =
        session.users().getUserById(session.getContext().getRealm(), event.getUserId());
    return user != null && Devices.areOwnedBy(user);
  }

  private static void showPage(KeycloakSession session, Event event, String error, String message) {
    Veto.cast(
        session,
        event,
        error,
        () -> ErrorPage.error(session, null, Response.Status.FORBIDDEN, message));
  }
}
