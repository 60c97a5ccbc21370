package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import java.util.function.Predicate;
import org.keycloak.events.Errors;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderEvent;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.accounts.DeviceLost;
import org.latchkey.login.attributes.AttributesChanged;

/**
 * Revokes credentials in the very transaction that makes them untrue. {@link Sweep} catches what
 * happens without an event.
 */
@AutoService(EventListenerProviderFactory.class)
public final class RevocationTriggers extends GlobalListener {
  private static final String USERS = "users/";

  public RevocationTriggers() {
    super("latchkey-revocations");
  }

  static void hear(ProviderEvent event) {
    if (event instanceof DeviceLost lost) {
      revoke(
          lost.session(),
          lost.session().getContext().getRealm(),
          lost.user(),
          row -> row.deviceId.equals(lost.deviceId()),
          "device_lost");
    } else if (event instanceof AttributesChanged changed) {
      revoke(
          changed.session(),
          changed.session().getContext().getRealm(),
          changed.user(),
          row -> row.holdsAnyOf(changed.names()),
          "attribute_changed");
    } else if (event instanceof UserModel.UserPreRemovedEvent removed) {
      KeycloakSession session = removed.getKeycloakSession();
      revoke(session, removed.getRealm(), removed.getUser(), row -> true, "user_deleted");
    }
  }

  /** A temporary lock-out revokes nothing, since any stranger can bring one about. */
  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getType() == EventType.USER_DISABLED_BY_PERMANENT_LOCKOUT) {
      revokeIfDisabled(session, event.getRealmId(), event.getUserId());
    }
  }

  @Override
  protected void hear(KeycloakSession session, AdminEvent event) {
    String path = event.getResourcePath();
    if (event.getOperationType() == OperationType.UPDATE
        && event.getResourceType() == ResourceType.USER
        && path != null
        && path.startsWith(USERS)) {
      revokeIfDisabled(session, event.getRealmId(), path.substring(USERS.length()));
    }
  }

  private static void revokeIfDisabled(KeycloakSession session, String realmId, String userId) {
    RealmModel realm = session.realms().getRealm(realmId);
    UserModel user = session.users().getUserById(realm, userId);
    if (user != null && !user.isEnabled()) {
      revoke(session, realm, user, row -> true, Errors.USER_DISABLED);
    }
  }

  private static void revoke(
      KeycloakSession session,
      RealmModel realm,
      UserModel user,
      Predicate<IssuedEntity> concerned,
      String reason) {
    if (TypeConfig.componentsOf(realm).findAny().isEmpty()) {
      return;
    }
    try {
      Ledger.lock(session, realm, user.getId()).revoke(concerned, reason);
    } catch (RuntimeException e) {
      // Keycloak swallows a listener's error, and would commit the cause without its revocation.
      session.getTransactionManager().setRollbackOnly();
      throw e;
    }
  }
}
