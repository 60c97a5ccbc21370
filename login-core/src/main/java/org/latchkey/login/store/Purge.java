package org.latchkey.login.store;

import java.time.Duration;
import java.util.List;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.timer.ScheduledTask;

/**
 * Deletes, on one node each hour, the rows of users who went without an event, as they do with
 * their directory. A directory that still exists is not asked about its users.
 */
record Purge(String name, List<Class<?>> entities) implements ScheduledTask {
  private static final Duration PERIOD = Duration.ofHours(1);

  private static final String OWNERLESS =
      "not exists (select 1 from UserEntity u where u.id = e.userId)"
          + " and not exists (select 1 from ComponentEntity c where c.realm.id = e.realmId"
          + " and c.providerType = 'org.keycloak.storage.UserStorageProvider'"
          + " and e.userId like concat('f:', c.id, ':%'))";

  void schedule(KeycloakSessionFactory server) {
    Chores.schedule(server, name, this);
  }

  @Override
  public void run(KeycloakSession session) {
    if (new ClusterStore(session.singleUseObjects(), "", "purge").isFirstThisPeriod(name, PERIOD)) {
      for (Class<?> entity : entities) {
        Tables.of(session)
            .createQuery("delete from " + entity.getName() + " e where " + OWNERLESS)
            .executeUpdate();
      }
    }
  }
}
