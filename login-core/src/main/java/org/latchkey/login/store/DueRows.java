package org.latchkey.login.store;

import jakarta.persistence.LockModeType;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.models.utils.PostMigrationEvent;
import org.latchkey.login.Clock;

/**
 * Works off the rows of a table as they fall due. Each row is locked meanwhile, so one node does
 * its work, and a node that dies leaves it to the next.
 *
 * @param <E> has an {@code id}, a {@code realmId}, and {@code due} in epoch seconds or null
 */
public final class DueRows<E> {
  private static final Logger LOG = Logger.getLogger(DueRows.class);
  private static final String THREADS = "latchkey-due-rows";
  private static final int ROWS_PER_ROUND = 200;

  private final Class<E> entity;
  private final BiConsumer<KeycloakSession, E> work;
  private final AtomicBoolean running = new AtomicBoolean();

  /**
   * Names the table and its work.
   *
   * @param work removes the row or changes when it is due; the session's realm is the row's
   */
  public DueRows(Class<E> entity, BiConsumer<KeycloakSession, E> work) {
    this.entity = entity;
    this.work = work;
  }

  /** For rows that are simply deleted when they are due. */
  public static <E> DueRows<E> expiring(Class<E> entity) {
    return new DueRows<>(entity, (session, row) -> Tables.of(session).remove(row));
  }

  /** Looks for due rows at every tick, once the database is ready. */
  public void schedule(KeycloakSessionFactory server) {
    server.register(
        event -> {
          if (event instanceof PostMigrationEvent) {
            Chores.schedule(server, "latchkey-due-" + entity.getSimpleName(), this::runSoon);
          }
        });
  }

  /**
   * Looks for due rows when this transaction has committed, on a thread that may be kept waiting.
   */
  public void runSoon(KeycloakSession session) {
    KeycloakSessionFactory server = session.getKeycloakSessionFactory();
    AfterCommit.run(session, THREADS, () -> runRound(server));
  }

  private void runRound(KeycloakSessionFactory server) {
    if (!running.compareAndSet(false, true)) {
      return;
    }
    try {
      for (Tuple row : KeycloakModelUtils.runJobInTransactionWithResult(server, this::due)) {
        try {
          KeycloakModelUtils.runJobInTransaction(server, session -> workOff(session, row));
        } catch (RuntimeException e) {
          LOG.warnf(e, "%s %s will be tried again", entity.getSimpleName(), row.get(0));
        }
      }
    } finally {
      running.set(false);
    }
  }

  private List<Tuple> due(KeycloakSession session) {
    return Tables.of(session)
        .createQuery(
            "select e.id, e.realmId from "
                + entity.getName()
                + " e where e.due <= :now order by e.due",
            Tuple.class)
        .setParameter("now", Clock.now().getEpochSecond())
        .setMaxResults(ROWS_PER_ROUND)
        .getResultList();
  }

  private void workOff(KeycloakSession session, Tuple found) {
    RealmModel realm = session.realms().getRealm(found.get(1, String.class));
    if (realm == null) {
      return;
    }
    session.getContext().setRealm(realm);
    Tables.of(session)
        .createQuery(
            "select e from " + entity.getName() + " e where e.id = :id and e.due <= :now", entity)
        .setParameter("id", found.get(0))
        .setParameter("now", Clock.now().getEpochSecond())
        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
        .getResultList()
        .forEach(row -> work.accept(session, row));
  }
}
