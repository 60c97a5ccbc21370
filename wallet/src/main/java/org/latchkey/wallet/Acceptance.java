package org.latchkey.wallet;

import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/** What a realm says of an account when it accepts an answer. Only what is present is news. */
record Acceptance(
    Optional<String> username, Optional<String> deviceId, Optional<String> deviceName) {
  static final Acceptance NO_NEWS =
      new Acceptance(Optional.empty(), Optional.empty(), Optional.empty());

  static Acceptance ofEnrolment(Json result) {
    Json device = result.object("device");
    return new Acceptance(
        Optional.of(result.text("username")),
        Optional.of(device.text("id")),
        Optional.of(device.text("name")));
  }

  static Acceptance ofApproval(Json result) {
    return new Acceptance(Optional.of(result.text("username")), Optional.empty(), Optional.empty());
  }

  static Acceptance ofOwnDevice(Device device) {
    return new Acceptance(Optional.empty(), Optional.of(device.id()), Optional.of(device.name()));
  }
}
