package org.latchkey.login.devices;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.keycloak.services.managers.UserSessionManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** The sessions that a device has logged in. */
public final class DeviceLogIns {
  private static final String NOTE = "latchkey.device.";
  private static final String LATEST = "latchkey.latest-device";

  private DeviceLogIns() {}

  /** Marks the session that this tab is about to get as the device's. */
  public static void mark(AuthenticationSessionModel tab, String deviceId) {
    tab.setUserSessionNote(NOTE + deviceId, "true");
    tab.setUserSessionNote(LATEST, deviceId);
  }

  /**
   * A tab that rests on single sign-on rests on that session's devices. Keycloak gives such a tab a
   * new session if the cookie's has ended meanwhile, or if it is sent with another tab's cookie.
   */
  public static void inherit(AuthenticationSessionModel tab, UserSessionModel signedOn) {
    devicesIn(signedOn.getNotes()).forEach(id -> tab.setUserSessionNote(NOTE + id, "true"));
    latest(signedOn).ifPresent(id -> tab.setUserSessionNote(LATEST, id));
  }

  /** The devices on which this tab's log-in rests. */
  public static Stream<String> in(AuthenticationSessionModel tab) {
    return devicesIn(tab.getUserSessionNotes());
  }

  /** The one of them that was used last. */
  public static Optional<String> latest(AuthenticationSessionModel tab) {
    return Optional.ofNullable(tab.getUserSessionNotes().get(LATEST));
  }

  public static Optional<String> latest(UserSessionModel userSession) {
    return Optional.ofNullable(userSession.getNote(LATEST));
  }

  /** Ends the sessions of one device. */
  public static void end(KeycloakSession session, UserModel user, String deviceId) {
    end(session, user, devices -> devices.contains(deviceId));
    AuthenticationSessionModel tab = session.getContext().getAuthenticationSession();
    if (tab != null) {
      // The session that was spared no longer rests on that device.
      tab.setUserSessionNote(NOTE + deviceId, null);
      Optional.ofNullable(new AuthenticationSessionManager(session).getUserSession(tab))
          .ifPresent(spared -> spared.removeNote(NOTE + deviceId));
    }
  }

  /**
   * Ends sessions, offline ones too, and tells their services. A browser in which a removal is
   * being approved keeps its session: Keycloak is in the middle of a flow there.
   *
   * @param chosen decides by the devices that have logged a session in, which may be none
   */
  public static void end(KeycloakSession session, UserModel user, Predicate<Set<String>> chosen) {
    KeycloakContext context = session.getContext();
    RealmModel realm = context.getRealm();
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    String spared = tab == null ? "" : tab.getParentSession().getId();
    List<UserSessionModel> begun =
        Stream.concat(
                session.sessions().getUserSessionsStream(realm, user),
                session.sessions().getOfflineUserSessionsStream(realm, user))
            .filter(each -> chosen.test(devicesIn(each.getNotes()).collect(Collectors.toSet())))
            .toList();
    for (UserSessionModel userSession : begun) {
      if (!userSession.getId().equals(spared)) {
        // Only then does Keycloak also close the tabs that wait in that session's browser.
        context.setAuthenticationSession(null);
        AuthenticationManager.backchannelLogout(session, userSession, true);
      } else if (userSession.isOffline()) {
        new UserSessionManager(session).revokeOfflineUserSession(userSession);
      }
    }
    if (tab != null) {
      // Logging out has put an authentication session of its own into the context.
      context.setAuthenticationSession(tab);
      context.setClient(tab.getClient());
    }
  }

  private static Stream<String> devicesIn(Map<String, String> notes) {
    return notes.keySet().stream()
        .filter(note -> note.startsWith(NOTE))
        .map(note -> note.substring(NOTE.length()));
  }
}
