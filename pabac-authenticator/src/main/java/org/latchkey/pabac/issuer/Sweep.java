package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.events.Errors;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.store.Tables;

/** Revokes the credentials of users who were disabled or removed without an event. */
final class Sweep {
  private static final Duration LOCAL_INTERVAL = Duration.ofMinutes(1);

  /** Longer, because each of these users is looked up, perhaps in a directory. */
  private static final Duration REMOTE_INTERVAL = Duration.ofHours(1);

  private static final String LOCALLY_DISABLED =
      "i.userId not like 'f:%' and not exists"
          + " (select 1 from UserEntity u where u.id = i.userId and u.enabled = true)";

  /** Those whom a directory, or an organisation that manages them, can disable. */
  private static final String MANAGED_ELSEWHERE =
      "(i.userId like 'f:%' or exists"
          + " (select 1 from UserEntity u where u.id = i.userId and u.federationLink is not null)"
          + " or exists (select 1 from UserGroupMembershipEntity m"
          + " where m.user.id = i.userId and m.membershipType = 'MANAGED'))";

  private static final Logger LOG = Logger.getLogger(Sweep.class);

  private final RealmJobs jobs;

  Sweep(RealmJobs jobs) {
    this.jobs = jobs;
  }

  void run() {
    if (jobs.claim("local-sweep", LOCAL_INTERVAL)) {
      holders(LOCALLY_DISABLED).forEach(this::check);
    }
    if (jobs.claim("remote-sweep", REMOTE_INTERVAL)) {
      jobs.run(Sweep::dropExpired);
      holders(MANAGED_ELSEWHERE).forEach(this::check);
    }
  }

  private List<String> holders(String condition) {
    return jobs.get(
            (session, realm) ->
                Optional.of(
                    Tables.of(session)
                        .createQuery(
                            "select distinct i.userId from LatchkeyIssued i"
                                + " where i.realmId = :realm and "
                                + condition,
                            String.class)
                        .setParameter("realm", realm.getId())
                        .getResultList()))
        .orElse(List.of());
  }

  private void check(String userId) {
    try {
      jobs.run(
          (session, realm) -> {
            UserModel user = session.users().getUserById(realm, userId);
            if (user == null || !user.isEnabled()) {
              Ledger.lock(session, realm, userId)
                  .revoke(row -> true, user == null ? "user_deleted" : Errors.USER_DISABLED);
            }
          });
    } catch (RuntimeException e) {
      LOG.warnf(e, "User %s of realm %s was not checked for revocation", userId, jobs.realmId());
    }
  }

  private static void dropExpired(KeycloakSession session, RealmModel realm) {
    Tables.of(session)
        .createQuery("delete from LatchkeyIssued where realmId = :realm and expiresAt < :past")
        .setParameter("realm", realm.getId())
        .setParameter("past", Clock.now().minus(Duration.ofDays(1)).toEpochMilli())
        .executeUpdate();
  }
}
