package org.latchkey.login.store;

import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderEvent;

/**
 * Either of Keycloak's two events for a removed user. Most removals fire both, some only the one
 * and some only the other, so whatever a listener does must bear repeating.
 */
public record UserRemoval(KeycloakSession session, RealmModel realm, UserModel user) {
  public static Optional<UserRemoval> in(ProviderEvent event) {
    if (event instanceof UserModel.UserPreRemovedEvent before) {
      return Optional.of(
          new UserRemoval(before.getKeycloakSession(), before.getRealm(), before.getUser()));
    }
    if (event instanceof UserModel.UserRemovedEvent after) {
      return Optional.of(
          new UserRemoval(after.getKeycloakSession(), after.getRealm(), after.getUser()));
    }
    return Optional.empty();
  }
}
