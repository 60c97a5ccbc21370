package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.store.ClusterStore;

/** Background work on one realm, which may be deleted at any moment. */
record RealmJobs(KeycloakSessionFactory server, String realmId) {
  interface Job<T> {
    Optional<T> run(KeycloakSession session, RealmModel realm);
  }

  /** Runs in a transaction of its own. Empty if the realm is gone. */
  <T> Optional<T> get(Job<T> job) {
    return KeycloakModelUtils.runJobInTransactionWithResult(
        server,
        session -> {
          RealmModel realm = session.realms().getRealm(realmId);
          if (realm == null) {
            return Optional.empty();
          }
          session.getContext().setRealm(realm);
          return job.run(session, realm);
        });
  }

  void run(BiConsumer<KeycloakSession, RealmModel> job) {

    get(
        (session, realm) -> {
          job.accept(session, realm);
          return Optional.empty();
        });
  }

  /** Whether this node is the one to do a chore, which no other then does for so long. */
  boolean claim(String chore, Duration time) {
    return get((session, realm) -> Optional.of(chores(session).occupy(chore, time))).orElse(false);
  }

  /** Whether this node is the one to do a recurring chore in the present period. */
  boolean isDue(String chore, Duration period) {
    return get((session, realm) -> Optional.of(chores(session).isFirstThisPeriod(chore, period)))
        .orElse(false);
  }

  void release(String chore) {
    run((session, realm) -> chores(session).take(chore));
  }

  private static ClusterStore chores(KeycloakSession session) {
    return new ClusterStore(session, "issuer-chores");
  }
}
