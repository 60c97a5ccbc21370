package org.latchkey.pabac.issuer;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.store.Chores;
import org.latchkey.login.store.Tables;

/**
 * The issuer's background work on this node. It has two threads of its own, since making a key
 * would hold up Keycloak's one timer, and must not hold up a revocation.
 */
final class Upkeep {
  private static final Logger LOG = Logger.getLogger(Upkeep.class);

  private final ScheduledExecutorService keys = thread("latchkey-issuer-keys");
  private final ScheduledExecutorService sweeps = thread("latchkey-issuer-sweeps");

  void start(KeycloakSessionFactory server) {
    repeat(keys, server, jobs -> new KeyMaker(jobs).run());
    repeat(sweeps, server, jobs -> new Sweep(jobs).run());
  }

  void stop() {
    keys.shutdownNow();
    sweeps.shutdownNow();
  }

  void tendKeysAfterCommit(KeycloakSession session, RealmModel realm) {
    var maker = new KeyMaker(new RealmJobs(session.getKeycloakSessionFactory(), realm.getId()));
    session
        .getTransactionManager()
        .enlistAfterCompletion(
            new AbstractKeycloakTransaction() {
              @Override
              protected void commitImpl() {
                keys.execute(() -> attempt(maker::run));
              }

              @Override
              protected void rollbackImpl() {}
            });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A round logs its own failure.
  private void repeat(
      ScheduledExecutorService thread, KeycloakSessionFactory server, Consumer<RealmJobs> work) {
    Runnable round =
        () -> issuers(server).forEach(id -> attempt(() -> work.accept(new RealmJobs(server, id))));
    long seconds = Chores.tick().toSeconds();

    thread.scheduleWithFixedDelay(() -> attempt(round), seconds, seconds, TimeUnit.SECONDS);
  }

  /** The ids of the realms that have a type, found without loading every realm. */
  private static List<String> issuers(KeycloakSessionFactory server) {
    return KeycloakModelUtils.runJobInTransactionWithResult(
        server,
        session ->
            Tables.of(session)
                .createQuery(
                    "select distinct c.realm.id from ComponentEntity c where c.providerId = :id",
                    String.class)
                .setParameter("id", TypeConfig.PROVIDER)
                .getResultList());
  }

  private void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      if (!keys.isShutdown()) {
        LOG.warn("The issuer's upkeep failed, and will be tried again", e);
      }
    }
  }

  private static ScheduledExecutorService thread(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        work -> {
          Thread thread = new Thread(work, name);
          thread.setDaemon(true);
          // Keycloak's classes are not on the system class path.
          thread.setContextClassLoader(Upkeep.class.getClassLoader());
          return thread;
        });
  }
}
