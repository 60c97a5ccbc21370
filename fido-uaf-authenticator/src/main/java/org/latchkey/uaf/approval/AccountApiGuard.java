package org.latchkey.uaf.approval;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.util.Map;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.userprofile.UserProfileContext;
import org.keycloak.utils.KeycloakSessionUtil;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.store.StoredJson;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/**
 * Keycloak's account API lets a bare token change the e-mail address and delete credentials, and
 * offers no hook before it does. So the change is undone when its event is heard, before the
 * commit, and the reply is corrected on its way out.
 */
@AutoService(EventListenerProviderFactory.class)
public final class AccountApiGuard extends GlobalListener {
  private static final String UNDONE = "latchkey.account-change-undone";
  private static final String ERROR = "approval_required";

  public AccountApiGuard() {
    super("latchkey-account-api-guard");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getDetails() == null || !isReserved(event.getType(), event.getDetails())) {
      return;
    }
    UserModel user =
        session.users().getUserById(session.getContext().getRealm(), event.getUserId());
    if (UafRealm.ID.equals(event.getDetails().get(Details.CREDENTIAL_TYPE))
        || !Devices.of(user).isEmpty()) {
      session.getTransactionManager().setRollbackOnly();
      session.setAttribute(UNDONE, true);
      Accounts.event(session, event.getType(), user).client(event.getClientId()).error(ERROR);
    }
  }

  /** The details tell the API's events from those of the required actions. */
  private static boolean isReserved(EventType type, Map<String, String> details) {
    return switch (type) {
      case REMOVE_CREDENTIAL -> details.containsKey(Details.SELECTED_CREDENTIAL_ID);
      case UPDATE_PROFILE ->
          UserProfileContext.ACCOUNT.name().equals(details.get(Details.CONTEXT))
              && (details.containsKey(Details.UPDATED_EMAIL)
                  || details.containsKey(Details.PREVIOUS_EMAIL));
      default -> false;
    };
  }

  /** Turns the success that Keycloak is about to report into a refusal. */
  @Provider
  public static final class Reply implements ContainerResponseFilter {
    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
      KeycloakSession session = KeycloakSessionUtil.getKeycloakSession();
      if (session != null && session.getAttribute(UNDONE) != null) {
        response.setStatusInfo(Response.Status.FORBIDDEN);
        response.setEntity(
            StoredJson.write(Map.of("error", ERROR, "errorMessage", "latchkeyNeedsApproval")),
            response.getEntityAnnotations(),
            MediaType.APPLICATION_JSON_TYPE);
      }
    }
  }
}
