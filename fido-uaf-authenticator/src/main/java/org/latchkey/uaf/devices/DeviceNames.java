package org.latchkey.uaf.devices;

import java.util.Collection;
import org.latchkey.login.text.PlainText;

/** Keycloak refuses two credentials of one name, in any letter case. A user should not notice. */
final class DeviceNames {
  private DeviceNames() {}

  static String unique(String wanted, String fallback, Collection<String> taken) {
    String base = PlainText.name(wanted).isEmpty() ? fallback : PlainText.name(wanted);
    String name = base;
    for (int number = 2; taken.stream().anyMatch(name::equalsIgnoreCase); number++) {
      name = base + " (" + number + ")";
    }
    return name;
  }
}
