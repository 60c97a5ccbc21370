package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.ErrorPage;
import org.keycloak.services.messages.Messages;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.http.Veto;

/**
 * Undoes a log-in that got past {@link LevelsAction} below its essential level: the action may be
 * switched off, and Keycloak takes a consent form in place of any pending action.
 */
@AutoService(EventListenerProviderFactory.class)
public final class LevelBackstop extends GlobalListener {
  public LevelBackstop() {
    super("latchkey-level-backstop");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    AuthenticationSessionModel tab = session.getContext().getAuthenticationSession();
    if (event.getType() != EventType.LOGIN || tab == null) {
      return;
    }
    Optional<LevelTable> table = LevelsAction.tableOf(tab.getRealm());
    int essential = table.isEmpty() ? 0 : EssentialLevel.of(tab);
    if (essential > 0 && table.get().levelOf(new Standing(tab, table.get()).held()) < essential) {
      Veto.cast(
          session,
          event,
          EssentialLevel.UNMET,
          () ->
              ErrorPage.error(
                  session, null, Response.Status.FORBIDDEN, Messages.ACR_NOT_FULFILLED));
    }
  }
}
