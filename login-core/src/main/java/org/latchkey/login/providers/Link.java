package org.latchkey.login.providers;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.FederatedIdentityModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/**
 * A user's account at another provider. It is kept as Keycloak's own link, which the consoles show
 * and a realm export carries.
 *
 * @param subject what must be the same each time
 * @param name what the consoles show
 * @param details whatever else the source needs, in a format of its own
 */
public record Link(String subject, String name, @Nullable String details) {
  public static Optional<Link> of(KeycloakSession session, UserModel user, String alias) {
    return Optional.ofNullable(
            session.users().getFederatedIdentity(session.getContext().getRealm(), user, alias))
        .map(
            link ->
                new Link(
                    link.getUserId(),
                    Objects.requireNonNullElse(link.getUserName(), ""),
                    link.getToken()));
  }

  /** The user who has linked this subject. */
  public static Optional<UserModel> owner(KeycloakSession session, String alias, String subject) {
    var wanted = new FederatedIdentityModel(alias, subject, null);
    return Optional.ofNullable(
        session.users().getUserByFederatedIdentity(session.getContext().getRealm(), wanted));
  }

  /** Takes the place of the user's link to this provider, if there is one. */
  void store(KeycloakSession session, UserModel user, String alias) {
    RealmModel realm = session.getContext().getRealm();
    session.users().removeFederatedIdentity(realm, user, alias);
    session
        .users()
        .addFederatedIdentity(
            realm, user, new FederatedIdentityModel(alias, subject, name, details));
  }

  @Override
  public String toString() {
    return "Link";
  }
}
