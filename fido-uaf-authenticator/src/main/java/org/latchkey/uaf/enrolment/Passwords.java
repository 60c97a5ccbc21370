package org.latchkey.uaf.enrolment;

import org.keycloak.credential.CredentialModel;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.latchkey.login.accounts.Accounts;

/** Does away with the password of a user who has moved over to a device. */
final class Passwords {
  private Passwords() {}

  static boolean has(UserModel user) {
    return user.credentialManager()
        .getStoredCredentialsByTypeStream(PasswordCredentialModel.TYPE)
        .findAny()
        .isPresent();
  }

  /** Earlier passwords go too. One that a directory keeps is not Keycloak's to delete. */
  static void delete(KeycloakSession session, UserModel user) {
    for (CredentialModel stored : user.credentialManager().getStoredCredentialsStream().toList()) {
      boolean current = PasswordCredentialModel.TYPE.equals(stored.getType());
      if (current || PasswordCredentialModel.PASSWORD_HISTORY.equals(stored.getType())) {
        user.credentialManager().removeStoredCredentialById(stored.getId());
      }
      if (current) {
        Accounts.event(session, EventType.REMOVE_CREDENTIAL, user)
            .detail(Details.CREDENTIAL_TYPE, stored.getType())
            .detail(Details.CREDENTIAL_ID, stored.getId())
            .success();
      }
    }
    user.removeRequiredAction(UserModel.RequiredAction.UPDATE_PASSWORD);
  }
}
