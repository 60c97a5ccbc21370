package org.latchkey.uaf.devices;

import java.util.List;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.managers.UserSessionManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;
import org.latchkey.protocols.uaf.Protection;

/** The sessions that a device has logged in. They end when the device is no longer trusted. */
public final class DeviceSessions {
  private static final String NOTE = "latchkey.device.";

  private DeviceSessions() {}

  /** Marks the session that this tab is about to get as the device's. */
  public static void begin(AuthenticationSessionModel tab, Device device) {
    tab.setUserSessionNote(NOTE + device.id(), "true");
    boolean hardware = device.registration().protection() != Protection.SOFTWARE;
    // Every accepted model verifies its user, which is the second factor beside the key.
    Factors.proved(
        tab,
        new Factor(
            hardware ? Factor.HARDWARE_DEVICE : Factor.DEVICE,
            List.of("pop", hardware ? "hwk" : "swk", "user", "mfa"),
            Clock.now()));
  }

  /** Whether the tab has logged in with a device that was removed or blocked while it waited. */
  public static boolean restsOnLostDevice(AuthenticationSessionModel tab) {
    return tab.getUserSessionNotes().keySet().stream()
        .filter(note -> note.startsWith(NOTE) && tab.getAuthNote(note) == null)
        .anyMatch(
            note -> !Devices.isTrusted(tab.getAuthenticatedUser(), note.substring(NOTE.length())));
  }

  /**
   * Ends them, offline ones too, and tells their services. A browser in which the removal is being
   * approved keeps its session: Keycloak is in the middle of a flow there.
   */
  static void end(KeycloakSession session, UserModel user, String deviceId) {
    KeycloakContext context = session.getContext();
    RealmModel realm = context.getRealm();
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    String spared = tab == null ? "" : tab.getParentSession().getId();
    List<UserSessionModel> begun =
        Stream.concat(
                session.sessions().getUserSessionsStream(realm, user),
                session.sessions().getOfflineUserSessionsStream(realm, user))
            .filter(userSession -> userSession.getNote(NOTE + deviceId) != null)
            .toList();
    for (UserSessionModel userSession : begun) {
      if (!userSession.getId().equals(spared)) {
        AuthenticationManager.backchannelLogout(session, userSession, true);
      } else if (userSession.isOffline()) {
        new UserSessionManager(session).revokeOfflineUserSession(userSession);
      }
    }
    if (tab != null) {
      tab.setAuthNote(NOTE + deviceId, "removed here");
      // Logging out has put an authentication session of its own into the context.
      context.setAuthenticationSession(tab);
      context.setClient(tab.getClient());
    }
  }
}
