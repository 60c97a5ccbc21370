package org.latchkey.uaf.devices;

import java.util.List;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;
import org.latchkey.login.devices.DeviceLogIns;
import org.latchkey.login.factors.Factor;
import org.latchkey.login.factors.Factors;

/** What a device's answer does for a log-in. */
public final class DeviceSessions {
  private DeviceSessions() {}

  /** Marks the session that this tab is about to get as the device's. */
  public static void begin(AuthenticationSessionModel tab, Device device) {
    DeviceLogIns.mark(tab, device.id());
    String key = device.factor().equals(Factor.DEVICE) ? "swk" : "hwk";
    // Every accepted model verifies its user, which is the second factor beside the key.
    Factors.proved(
        tab, new Factor(device.factor(), List.of("pop", key, "user", "mfa"), Clock.now()));
  }

  /** Whether the tab has logged in with a device that was removed or blocked while it waited. */
  public static boolean restsOnLostDevice(AuthenticationSessionModel tab) {
    return DeviceLogIns.in(tab).anyMatch(id -> !Devices.isTrusted(tab.getAuthenticatedUser(), id));
  }
}
