package org.latchkey.login.store;

import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.List;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderEvent;
import org.latchkey.login.SimpleFactory;

/**
 * An extension's tables. Every row has a {@code realmId} and goes with its realm; one that has a
 * {@code userId} goes with its user too. There are no foreign keys, because a federated user has no
 * row to point at.
 */
public abstract class Tables extends SimpleFactory<JpaEntityProvider>
    implements JpaEntityProviderFactory, JpaEntityProvider {
  private final List<Class<?>> entities;

  /**
   * @param id names the changelog file and, by its first ten characters, Liquibase's own table, so
   *     those ten must differ between extensions
   */
  protected Tables(String id, List<Class<?>> entities) {
    super(id);
    this.entities = entities;
  }

  public static EntityManager of(KeycloakSession session) {
    return session.getProvider(JpaConnectionProvider.class).getEntityManager();
  }

  @Override
  public JpaEntityProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public List<Class<?>> getEntities() {
    return entities;
  }

  @Override
  public String getChangelogLocation() {
    return "META-INF/" + getId() + "-changelog.xml";
  }

  @Override
  public String getFactoryId() {
    return getId();
  }

  @Override
  public void postInit(KeycloakSessionFactory factory) {
    factory.register(this::deleteOrphans);
  }

  private static boolean belongsToUsers(Class<?> entity) {
    return Arrays.stream(entity.getDeclaredFields())
        .anyMatch(field -> field.getName().equals("userId"));
  }

  private void deleteOrphans(ProviderEvent event) {
    for (Class<?> entity : entities) {
      String rowsOfRealm = "delete from " + entity.getName() + " where realmId = :realm";
      // Of the two user events, only this one fires on every path that removes a user.
      if (event instanceof UserModel.UserPreRemovedEvent removed && belongsToUsers(entity)) {
        of(removed.getKeycloakSession())
            .createQuery(rowsOfRealm + " and userId = :user")
            .setParameter("realm", removed.getRealm().getId())
            .setParameter("user", removed.getUser().getId())
            .executeUpdate();
      } else if (event instanceof RealmModel.RealmRemovedEvent removed) {
        of(removed.getKeycloakSession())
            .createQuery(rowsOfRealm)
            .setParameter("realm", removed.getRealm().getId())
            .executeUpdate();
      }
    }
  }
}
