package org.latchkey.login.store;

import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.PostMigrationEvent;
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
    var purge = new Purge("latchkey-purge-" + getId(), ofUsers().filter(this::mayPurge).toList());
    factory.register(
        event -> {
          if (event instanceof PostMigrationEvent) {
            purge.schedule(factory);
          } else if (event instanceof RealmModel.RealmRemovedEvent removed) {
            deleteRowsOf(removed);
          } else {
            UserRemoval.in(event).ifPresent(this::deleteRowsOf);
          }
        });
  }

  /** False if the extension has more to do than delete a row whose user went without an event. */
  protected boolean mayPurge(Class<?> entity) {
    return true;
  }

  private Stream<Class<?>> ofUsers() {
    return entities.stream().filter(Tables::belongsToUsers);
  }

  private static boolean belongsToUsers(Class<?> entity) {
    return Arrays.stream(entity.getDeclaredFields())
        .anyMatch(field -> field.getName().equals("userId"));
  }

  private void deleteRowsOf(RealmModel.RealmRemovedEvent removed) {
    for (Class<?> entity : entities) {
      of(removed.getKeycloakSession())
          .createQuery("delete from " + entity.getName() + " where realmId = :realm")
          .setParameter("realm", removed.getRealm().getId())
          .executeUpdate();
    }
  }

  private void deleteRowsOf(UserRemoval removed) {
    for (Class<?> entity : ofUsers().toList()) {
      of(removed.session())
          .createQuery(
              "delete from " + entity.getName() + " where realmId = :realm and userId = :user")
          .setParameter("realm", removed.realm().getId())
          .setParameter("user", removed.user().getId())
          .executeUpdate();
    }
  }
}
