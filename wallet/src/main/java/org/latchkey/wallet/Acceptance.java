package org.latchkey.wallet;

import java.util.Optional;
import org.latchkey.wallet.internal.Json;

/**
 * What a realm says of an account when it accepts an answer. Only what is present is news.
 *
 * @param hadParcel whether another device sent its secret
 * @param parcel its content, if it opened
 * @param ownLink whether the user vouched for the link that it came with
 */
record Acceptance(
    Optional<String> username,
    Optional<String> deviceId,
    Optional<String> deviceName,
    boolean hadParcel,
    Optional<Parcel> parcel,
    boolean ownLink) {
  static final Acceptance NO_NEWS = of(Optional.empty(), Optional.empty(), Optional.empty());

  private static Acceptance of(
      Optional<String> username, Optional<String> deviceId, Optional<String> deviceName) {
    return new Acceptance(username, deviceId, deviceName, false, Optional.empty(), false);
  }

  static Acceptance ofEnrolment(Json result) {
    Json device = result.object("device");
    return of(
        Optional.of(Opened.name(result, "username")),
        Optional.of(Opened.name(device, "id")),
        Optional.of(Opened.name(device, "name")));
  }

  static Acceptance ofApproval(Json result) {
    return of(Optional.of(Opened.name(result, "username")), Optional.empty(), Optional.empty());
  }

  static Acceptance ofOwnDevice(Device device) {
    return of(Optional.empty(), Optional.of(device.id()), Optional.of(device.name()));
  }

  Acceptance withParcel(Optional<Parcel> content) {
    return new Acceptance(username, deviceId, deviceName, true, content, ownLink);
  }

  Acceptance fromOwnLink() {
    return new Acceptance(username, deviceId, deviceName, hadParcel, parcel, true);
  }
}
