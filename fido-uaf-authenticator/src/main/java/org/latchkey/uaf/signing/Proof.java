package org.latchkey.uaf.signing;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.events.Details;
import org.keycloak.events.Errors;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserProvider;
import org.latchkey.login.DeadEnd;
import org.latchkey.login.handoff.Outcome;
import org.latchkey.uaf.devices.Device;
import org.latchkey.uaf.devices.DeviceSessions;
import org.latchkey.uaf.devices.Devices;
import org.latchkey.uaf.settings.UafRealm;

/**
 * What a waiting browser learns from a device's answer.
 *
 * @param confirmed whether the device showed the hand-off's text and signed it
 */
public record Proof(String userId, String username, String deviceId, boolean confirmed) {
  public static Proof in(Outcome outcome) {
    return new Proof(
        outcome.fact("user"),
        outcome.fact("username"),
        outcome.fact("device"),
        Boolean.parseBoolean(outcome.fact("confirmed")));
  }

  public Map<String, String> facts() {
    return Map.of(
        "user",
        userId,
        "username",
        username,
        "device",
        deviceId,
        "confirmed",
        Boolean.toString(confirmed));
  }

  /**
   * Passes the step as the device's user, unless the device has been removed or blocked since it
   * answered.
   *
   * @return whether the step has passed
   */
  public boolean logIn(AuthenticationFlowContext context) {
    UserModel user = findUser(context.getSession().users(), context.getRealm());
    Optional<Device> device =
        Optional.ofNullable(user)
            .flatMap(owner -> Devices.byId(owner, deviceId))
            .filter(found -> !found.blocked());
    context.getEvent().detail(Details.CREDENTIAL_TYPE, UafRealm.ID);
    if (device.isEmpty()) {
      context.getEvent().user(userId);
      DeadEnd.show(context, Errors.INVALID_USER_CREDENTIALS, "latchkeyFailed.unknown_key");
      return false;
    }
    context.setUser(user);
    DeviceSessions.begin(context.getAuthenticationSession(), device.get());
    context.getEvent().detail(Details.CREDENTIAL_ID, deviceId);
    context.success(UafRealm.ID);
    return true;
  }

  /**
   * Keycloak goes on to look the user up by name, and caches that look-up only if it is the first.
   * So trying the name saves a query in every later log-in; the id still decides.
   */
  private @Nullable UserModel findUser(UserProvider users, RealmModel realm) {
    UserModel named = users.getUserByUsername(realm, username);
    return named != null && named.getId().equals(userId) ? named : users.getUserById(realm, userId);
  }
}
