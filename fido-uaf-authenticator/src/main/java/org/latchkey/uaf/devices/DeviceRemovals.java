package org.latchkey.uaf.devices;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.GlobalListener;
import org.latchkey.uaf.settings.UafRealm;

/** Cleans up after a removed device. The consoles tell a credential's provider nothing of it. */
@AutoService(EventListenerProviderFactory.class)
public final class DeviceRemovals extends GlobalListener {
  private static final Pattern ADMIN_REMOVAL = Pattern.compile("users/(.+)/credentials/[^/]+");

  public DeviceRemovals() {
    super("latchkey-device-removals");
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getType() == EventType.REMOVE_CREDENTIAL) {
      deviceIn(event.getDetails()).ifPresent(id -> cleanUp(session, event.getUserId(), id));
    }
  }

  @Override
  protected void hear(KeycloakSession session, AdminEvent event) {
    Optional<String> device = deviceIn(event.getDetails());
    if (device.isPresent()) {
      Matcher path = ADMIN_REMOVAL.matcher(event.getResourcePath());
      if (path.matches()) {
        cleanUp(session, path.group(1), device.get());
      }
    }
  }

  private static Optional<String> deviceIn(@Nullable Map<String, String> details) {
    return Optional.ofNullable(details)
        .filter(found -> UafRealm.ID.equals(found.get(Details.CREDENTIAL_TYPE)))
        .map(found -> found.get(Details.CREDENTIAL_ID));
  }

  private static void cleanUp(KeycloakSession session, String userId, String deviceId) {
    UserModel user = session.users().getUserById(session.getContext().getRealm(), userId);
    Devices devices = new Devices(session);
    devices.unindex(user, deviceId);
    devices.distrust(user, deviceId);
  }
}
