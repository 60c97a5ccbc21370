package org.latchkey.login.accounts;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.authenticators.util.AuthenticatorUtils;
import org.keycloak.events.Errors;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.utils.StorageUnavailableUserModelDelegate;
import org.keycloak.services.managers.BruteForceProtector;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;

/** What a flow does for its steps, and Keycloak does not do for our routes. */
public final class Accounts {
  private Accounts() {}

  /** The account with this id, unless it is gone, disabled or locked out. */
  public static UserModel usable(KeycloakSession session, @Nullable String userId) throws Refused {
    RealmModel realm = session.getContext().getRealm();
    UserModel user = userId == null ? null : session.users().getUserById(realm, userId);
    if (user == null) {
      throw new Refused(
          Problem.NOT_ALLOWED, Errors.USER_NOT_FOUND, "This account no longer exists.");
    }
    String obstacle =
        user.isEnabled()
            ? AuthenticatorUtils.getDisabledByBruteForceEventError(
                session.getProvider(BruteForceProtector.class), session, realm, user)
            : Errors.USER_DISABLED;
    if (obstacle != null) {
      throw new Refused(
              Problem.ACCOUNT_DISABLED,
              obstacle,
              "This account is disabled. Ask your administrator.")
          .concerning(userId);
    }
    return user;
  }

  /**
   * The account below whose URL this admin request lies, as the router read it. An admin event's
   * path will not do: it is spelled as the caller wrote it, and many spellings reach one route.
   */
  public static Optional<UserModel> addressedByAdmin(KeycloakSession session) {
    KeycloakContext context = session.getContext();
    return Optional.ofNullable(context.getUri().getPathParameters().getFirst("user-id"))
        .map(id -> session.users().getUserById(context.getRealm(), id));
  }

  /** Keycloak also calls an account disabled while its directory cannot be reached. */
  public static boolean isKnownToBeDisabled(UserModel user) {
    return !user.isEnabled() && !(user instanceof StorageUnavailableUserModelDelegate);
  }

  public static EventBuilder event(KeycloakSession session, EventType type, UserModel user) {
    KeycloakContext context = session.getContext();
    return new EventBuilder(context.getRealm(), session, context.getConnection())
        .event(type)
        .user(user);
  }
}
