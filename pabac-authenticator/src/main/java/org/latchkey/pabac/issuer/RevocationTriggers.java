package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.DeviceLost;
import org.latchkey.login.attributes.AttributesChanged;
import org.latchkey.login.http.Veto;
import org.latchkey.login.store.UserRemoval;

/**
 * Revokes credentials in the very transaction that makes them untrue. {@link Sweep} catches what
 * happens without an event.
 */
@AutoService(EventListenerProviderFactory.class)
public final class RevocationTriggers extends GlobalListener {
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
          Ledger.DEVICE_LOST);
    } else if (event instanceof AttributesChanged changed) {
      revoke(
          changed.session(),
          changed.session().getContext().getRealm(),
          changed.user(),
          row -> row.holdsAnyOf(changed.names()),
          "attribute_changed");
    } else {
      UserRemoval.in(event)
          .ifPresent(gone -> change(gone.session(), gone.realm(), gone.user(), Ledger::close));
    }
  }

  /** A temporary lock-out revokes nothing, since any stranger can bring one about. */
  @Override
  protected void hear(KeycloakSession session, Event event) {
    if (event.getType() == EventType.USER_DISABLED_BY_PERMANENT_LOCKOUT) {
      RealmModel realm = session.realms().getRealm(event.getRealmId());
      revokeIfDisabled(session, realm, session.users().getUserById(realm, event.getUserId()));
    }
  }

  @Override
  protected void hear(KeycloakSession session, AdminEvent event) {
    if (event.getOperationType() == OperationType.UPDATE
        && event.getResourceType() == ResourceType.USER) {
      Accounts.addressedByAdmin(session)
          .ifPresent(user -> revokeIfDisabled(session, session.getContext().getRealm(), user));
    }
  }

  private static void revokeIfDisabled(
      KeycloakSession session, RealmModel realm, @Nullable UserModel user) {
    if (user != null && Accounts.isKnownToBeDisabled(user)) {
      revoke(session, realm, user, row -> true, Errors.USER_DISABLED);
    }
  }

  private static void revoke(
      KeycloakSession session,
      RealmModel realm,
      UserModel user,
      Predicate<IssuedEntity> concerned,
      String reason) {
    change(session, realm, user, ledger -> ledger.revoke(concerned, reason));
  }

  private static void change(
      KeycloakSession session, RealmModel realm, UserModel user, Consumer<Ledger> change) {
    if (TypeConfig.componentsOf(realm).findAny().isPresent()) {
      Veto.unlessDone(session, () -> change.accept(Ledger.lock(session, realm, user.getId())));
    }
  }
}
