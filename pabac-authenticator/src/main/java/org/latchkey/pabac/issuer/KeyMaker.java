package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Clock;

/** Gives a realm's types the keys that their schedules call for, and erases those past use. */
final class KeyMaker {
  private static final String CHORE = "keys";

  /** Only saves nodes from doing the same work. The key table's primary key is what decides. */
  private static final Duration LEASE = Duration.ofMinutes(2);

  private static final Logger LOG = Logger.getLogger(KeyMaker.class);

  private final RealmJobs jobs;

  private record Order(TypeConfig type, int counter) {}

  KeyMaker(RealmJobs jobs) {
    this.jobs = jobs;
  }

  void run() {
    jobs.run(KeyMaker::eraseEnded);
    while (jobs.get(KeyMaker::nextOrder).isPresent() && jobs.claim(CHORE, LEASE)) {
      try {
        jobs.get(KeyMaker::nextOrder).ifPresent(this::fill);
      } finally {
        jobs.release(CHORE);
      }
    }
  }

  private static void eraseEnded(KeycloakSession session, RealmModel realm) {
    Keys keys = new Keys(session, realm);
    Instant now = Clock.now();
    keys.terms().stream().filter(term -> now.isAfter(term.end())).forEach(keys::erase);
  }

  private static Optional<Order> nextOrder(KeycloakSession session, RealmModel realm) {
    Keys keys = new Keys(session, realm);
    return TypeConfig.allOf(realm).stream()
        .filter(type -> keys.schedule(type.id()).isKeyDue(type, Clock.now()))
        .findFirst()
        .map(type -> new Order(type, keys.nextCounter()));
  }

  private void fill(Order order) {
    TypeConfig type = order.type();
    KeyPair pair = KeyPair.generate(type, order.counter(), Clock.now().plus(Schedule.LIFETIME));
    jobs.run(
        (session, realm) -> {
          Keys keys = new Keys(session, realm);
          Schedule schedule = keys.schedule(type.id());
          Instant now = Clock.now();
          boolean stillWanted =
              TypeConfig.find(realm, type.id())
                  .filter(current -> current.layout().equals(type.layout()))
                  .filter(current -> schedule.isKeyDue(current, now))
                  .isPresent();
          if (stillWanted && keys.add(type, pair, schedule.handOver(now), now)) {
            LOG.infof(
                "Made key %d for the credential type %s of realm %s",
                order.counter(), type.id(), realm.getName());
          }
        });
  }
}
