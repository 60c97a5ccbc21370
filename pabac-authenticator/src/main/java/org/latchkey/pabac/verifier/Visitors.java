package org.latchkey.pabac.verifier;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.SubjectCredentialManager;
import org.keycloak.models.UserModel;
import org.keycloak.storage.StorageId;
import org.keycloak.storage.UserStorageProvider;
import org.keycloak.storage.UserStorageProviderFactory;
import org.keycloak.storage.adapter.AbstractUserAdapter;
import org.keycloak.storage.user.UserLookupProvider;

/**
 * Makes up the user behind an anonymous session whenever Keycloak asks for it by id. Such a user
 * has no row, name, role or credential, and cannot be found in any other way.
 */
public final class Visitors implements UserStorageProvider, UserLookupProvider {
  private static final String ID = "latchkey-visitors";

  private final KeycloakSession session;
  private final ComponentModel store;

  /** Registers the user federation. */
  @AutoService(UserStorageProviderFactory.class)
  @SuppressWarnings("rawtypes") // Keycloak's service interface is generic.
  public static final class Factory implements UserStorageProviderFactory<Visitors> {
    @Override
    public Visitors create(KeycloakSession session, ComponentModel store) {
      return new Visitors(session, store);
    }

    @Override
    public String getId() {
      return ID;
    }

    @Override
    public String getHelpText() {
      return "Lets Latchkey's anonymous log-in make sessions that have no account.";
    }

    /** Cached visitors would be a list of recent log-ins, and would crowd out real users. */
    @Override
    public void validateConfiguration(
        KeycloakSession session, RealmModel realm, ComponentModel store) {
      store.put("cachePolicy", "NO_CACHE");
    }
  }

  private Visitors(KeycloakSession session, ComponentModel store) {
    this.session = session;
    this.store = store;
  }

  public static Optional<ComponentModel> storeOf(RealmModel realm) {
    return realm
        .getComponentsStream(realm.getId(), UserStorageProvider.class.getName())
        .filter(store -> ID.equals(store.getProviderId()) && store.get("enabled", true))
        .findFirst();
  }

  public static UserModel named(KeycloakSession session, RealmModel realm, String pseudonym) {
    ComponentModel store = storeOf(realm).orElseThrow();
    return new Visitors(session, store).getUserById(realm, StorageId.keycloakId(store, pseudonym));
  }

  @Override
  public UserModel getUserById(RealmModel realm, String id) {
    return new AbstractUserAdapter(session, realm, store) {
      @Override
      public String getId() {
        return id;
      }

      @Override
      public String getUsername() {
        return "anonymous";
      }

      @Override
      protected boolean appendDefaultRolesToRoleMappings() {
        return false;
      }

      @Override
      protected boolean appendDefaultGroups() {
        return false;
      }

      @Override
      public SubjectCredentialManager credentialManager() {
        return session.users().getUserCredentialManager(this);
      }
    };
  }

  @Override
  public @Nullable UserModel getUserByUsername(RealmModel realm, String username) {
    return null;
  }

  @Override
  public @Nullable UserModel getUserByEmail(RealmModel realm, String email) {
    return null;
  }

  @Override
  public void close() {}
}
