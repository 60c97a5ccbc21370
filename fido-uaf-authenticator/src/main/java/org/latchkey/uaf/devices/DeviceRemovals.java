package org.latchkey.uaf.devices;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.http.Veto;
import org.latchkey.uaf.settings.UafRealm;

/** Cleans up after a removed device. The consoles tell a credential's provider nothing of it. */
@AutoService(EventListenerProviderFactory.class)
public final class DeviceRemovals extends GlobalListener {
  public DeviceRemovals() {
    super("latchkey-device-removals");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getType() == EventType.REMOVE_CREDENTIAL) {
      deviceIn(event.getDetails()).ifPresent(id -> cleanUp(session, userOf(session, event), id));
    }
  }

  @Override
  protected void hear(KeycloakSession session, AdminEvent event) {
    deviceIn(event.getDetails())
        .ifPresent(
            id ->
                Accounts.addressedByAdmin(session)
                    .filter(user -> user.credentialManager().getStoredCredentialById(id) == null)
                    .ifPresent(user -> cleanUp(session, user, id)));
  }

  private static Optional<String> deviceIn(@Nullable Map<String, String> details) {
    return Optional.ofNullable(details)
        .filter(found -> UafRealm.ID.equals(found.get(Details.CREDENTIAL_TYPE)))
        .map(found -> found.get(Details.CREDENTIAL_ID));
  }

  private static UserModel userOf(KeycloakSession session, Event event) {
    return session.users().getUserById(session.getContext().getRealm(), event.getUserId());
  }

  private static void cleanUp(KeycloakSession session, UserModel user, String deviceId) {
    Devices devices = new Devices(session);
    Veto.unlessDone(
        session,
        () -> {
          devices.unindex(user, deviceId);
          devices.distrust(user, deviceId);
        });
  }
}
