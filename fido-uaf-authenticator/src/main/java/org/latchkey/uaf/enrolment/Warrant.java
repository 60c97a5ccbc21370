package org.latchkey.uaf.enrolment;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What entitles a hand-off to add a device. It is checked again when the device answers.
 *
 * @param username for the authenticator to show
 * @param sponsor the enrolled device that asked for this one
 * @param invitation the id of the invitation to spend
 * @param profile what a newcomer typed, where the account is yet to be made
 */
record Warrant(
    Ground ground,
    String username,
    @Nullable String sponsor,
    @Nullable String invitation,
    Map<String, List<String>> profile) {

  enum Ground {
    SIGN_UP,
    FIRST_DEVICE,
    APPROVAL,
    INVITATION
  }

  static Warrant signUp(String username, Map<String, List<String>> profile) {
    return new Warrant(Ground.SIGN_UP, username, null, null, profile);
  }

  static Warrant firstDevice(String username) {
    return new Warrant(Ground.FIRST_DEVICE, username, null, null, Map.of());
  }

  static Warrant approvedBy(String username, String deviceId) {
    return new Warrant(Ground.APPROVAL, username, deviceId, null, Map.of());
  }

  static Warrant invitation(String username, InvitationEntity invitation) {
    return new Warrant(Ground.INVITATION, username, invitation.sponsor, invitation.id, Map.of());
  }
}
