package org.latchkey.login.providers;

import com.google.auto.service.AutoService;
import java.util.Map;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.http.Routes;
import org.latchkey.login.http.Veto;

/** The account console removes a link for a bare token, which would get round the wait. */
@AutoService(EventListenerProviderFactory.class)
public final class Unlinking extends GlobalListener {
  private static final String ERROR = "approval_required";

  public Unlinking() {
    super("latchkey-unlinking");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getType() == EventType.REMOVE_FEDERATED_IDENTITY && isFactor(session, event)) {
      var refusal = Map.of("error", ERROR, "errorMessage", "latchkeyNeedsApproval");
      Veto.cast(session, event, ERROR, () -> Routes.json(403, refusal).build());
    }
  }

  private static boolean isFactor(KeycloakSession session, Event event) {
    String alias =
        event.getDetails() == null ? null : event.getDetails().get(Details.IDENTITY_PROVIDER);
    return session
        .getKeycloakSessionFactory()
        .getProviderFactoriesStream(RequiredActionProvider.class)
        .anyMatch(
            factory ->
                factory instanceof LinkAction.Factory action
                    && action.serves(session.getContext().getRealm(), alias));
  }
}
