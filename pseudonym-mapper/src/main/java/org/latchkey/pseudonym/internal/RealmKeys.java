package org.latchkey.pseudonym.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.UUID;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RealmProvider;
import org.keycloak.models.utils.KeycloakModelUtils;

/**
 * Finds a realm's one pseudonym key, and makes it once. The key is a component of the realm, so it
 * is cached and exported with the realm, and outlives any mapper.
 */
final class RealmKeys {
  private static final String COMPONENT_TYPE = PseudonymKey.class.getName();

  private RealmKeys() {}

  static PseudonymKey of(KeycloakSession session, RealmModel realm) {
    return PseudonymKey.readFrom(
        stored(realm).orElseGet(() -> commitFirstKey(session, realm.getId())));
  }

  static Optional<ComponentModel> stored(RealmModel realm) {
    return realm.getComponentsStream(realm.getId(), COMPONENT_TYPE).findAny();
  }

  /** Gives the realm a key in the caller's transaction, unless it has one. */
  static ComponentModel ensure(KeycloakSession session, RealmModel realm) {
    return storedInDatabase(session, realm.getId())
        .orElseGet(() -> realm.addComponentModel(newKey(realm.getId())));
  }

  /**
   * For a mapper that came by a way that Keycloak does not announce, such as a partial import. The
   * key is committed before any subject is derived from it, whatever becomes of this request.
   */
  private static ComponentModel commitFirstKey(KeycloakSession session, String realmId) {
    var factory = session.getKeycloakSessionFactory();
    try {
      return KeycloakModelUtils.runJobInTransactionWithResult(
          factory,
          own -> {
            RealmModel realm = own.realms().getRealm(realmId);
            own.getContext().setRealm(realm);
            return ensure(own, realm);
          });
    } catch (RuntimeException perhapsLostTheRace) {
      return KeycloakModelUtils.runJobInTransactionWithResult(
              factory, own -> storedInDatabase(own, realmId))
          .orElseThrow(() -> perhapsLostTheRace);
    }
  }

  /** Goes past the realm cache, which may not yet have heard of another node's key. */
  private static Optional<ComponentModel> storedInDatabase(
      KeycloakSession session, String realmId) {
    return stored(session.getProvider(RealmProvider.class).getRealm(realmId));
  }

  private static ComponentModel newKey(String realmId) {
    var component = new ComponentModel();
    // Every node picks the same id, so the table's primary key lets only one of them win.
    component.setId(
        UUID.nameUUIDFromBytes((PseudonymKeyFactory.ID + realmId).getBytes(UTF_8)).toString());
    component.setName(PseudonymKeyFactory.ID);
    component.setParentId(realmId);
    component.setProviderType(COMPONENT_TYPE);
    component.setProviderId(PseudonymKeyFactory.ID);
    PseudonymKey.generateInto(component);
    return component;
  }
}
