package org.latchkey.uaf.enrolment;

import java.util.List;
import java.util.Map;
import org.keycloak.events.Details;
import org.keycloak.events.Errors;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.userprofile.UserProfileContext;
import org.keycloak.userprofile.UserProfileProvider;
import org.keycloak.userprofile.ValidationException;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;
import org.latchkey.uaf.settings.UafRealm;

/** Makes a newcomer's account when their device has answered, so that none is left without one. */
final class SignUps {
  private SignUps() {}

  static UserModel create(KeycloakSession session, Map<String, List<String>> profile)
      throws Refused {
    if (!session.getContext().getRealm().isRegistrationAllowed()) {
      throw new Refused(
          Problem.NOT_ALLOWED, Errors.REGISTRATION_DISABLED, "Signing up is switched off here.");
    }
    UserModel user;
    try {
      user =
          session
              .getProvider(UserProfileProvider.class)
              .create(UserProfileContext.REGISTRATION, profile)
              .create();
    } catch (ValidationException e) {
      throw new Refused(
          Problem.NOT_ALLOWED,
          Errors.INVALID_REGISTRATION,
          "The user name or e-mail address has been taken meanwhile. Sign up again.");
    }
    user.setEnabled(true);
    Accounts.event(session, EventType.REGISTER, user)
        .detail(Details.USERNAME, user.getUsername())
        .detail(Details.REGISTER_METHOD, UafRealm.ID)
        .success();
    return user;
  }
}
