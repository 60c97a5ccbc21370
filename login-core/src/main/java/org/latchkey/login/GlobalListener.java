package org.latchkey.login;

import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;

/**
 * Hears every realm's events, with nothing for an admin to switch on or off. A success is heard
 * inside its transaction, before the commit.
 */
public abstract class GlobalListener extends SimpleFactory<EventListenerProvider>
    implements EventListenerProviderFactory {
  protected GlobalListener(String id) {
    super(id);
  }

  protected abstract void hear(KeycloakSession session, Event event);

  protected void hear(KeycloakSession session, AdminEvent event) {}

  @Override
  public final boolean isGlobal() {
    return true;
  }

  @Override
  public final EventListenerProvider create(KeycloakSession session) {
    return new EventListenerProvider() {
      @Override
      public void onEvent(Event event) {
        hear(session, event);
      }

      @Override
      public void onEvent(AdminEvent event, boolean includeRepresentation) {
        hear(session, event);
      }

      @Override
      public void close() {}
    };
  }
}
