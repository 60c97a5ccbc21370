package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.keycloak.events.Errors;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.storage.StorageId;
import org.latchkey.login.Clock;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.store.Tables;

/** Revokes the credentials of users and devices that were disabled or removed without an event. */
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

  /** A device is a stored credential, and never a directory's. */
  private static final String DEVICE_GONE =
      "not exists (select 1 from CredentialEntity c"
          + " where c.id = i.deviceId and c.user.id = i.userId)"
          + " and not exists (select 1 from FederatedUserCredentialEntity f"
          + " where f.id = i.deviceId and f.userId = i.userId)";

  private static final Logger LOG = Logger.getLogger(Sweep.class);

  private final RealmJobs jobs;

  Sweep(RealmJobs jobs) {
    this.jobs = jobs;
  }

  void run() {
    if (jobs.isDue("local-sweep", LOCAL_INTERVAL)) {
      holders("(" + LOCALLY_DISABLED + " or " + DEVICE_GONE + ")").forEach(this::check);
    }
    if (jobs.isDue("remote-sweep", REMOTE_INTERVAL)) {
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
      jobs.run((session, realm) -> revokeWhatIsUntrue(session, realm, userId));
    } catch (RuntimeException e) {
      LOG.warnf(e, "User %s of realm %s was not checked for revocation", userId, jobs.realmId());
    }
  }

  private static void revokeWhatIsUntrue(KeycloakSession session, RealmModel realm, String userId) {
    UserModel user = session.users().getUserById(realm, userId);
    if (user == null && StorageId.isLocalStorage(userId)) {
      Ledger.lock(session, realm, userId).close();
    } else if (user == null) {
      // The pins stay: the directory may only be switched off.
      Ledger.lock(session, realm, userId).revoke(row -> true, Ledger.USER_DELETED);
    } else if (Accounts.isKnownToBeDisabled(user)) {
      Ledger.lock(session, realm, userId).revoke(row -> true, Errors.USER_DISABLED);
    } else {
      List<String> lost = lostDevices(session, realm, userId);
      if (!lost.isEmpty()) {
        Ledger.lock(session, realm, userId)
            .revoke(row -> lost.contains(row.deviceId), Ledger.DEVICE_LOST);
      }
    }
  }

  private static List<String> lostDevices(
      KeycloakSession session, RealmModel realm, String userId) {
    return Tables.of(session)
        .createQuery(
            "select distinct i.deviceId from LatchkeyIssued i"
                + " where i.realmId = :realm and i.userId = :user and "
                + DEVICE_GONE,
            String.class)
        .setParameter("realm", realm.getId())
        .setParameter("user", userId)
        .getResultList();
  }

  private static void dropExpired(KeycloakSession session, RealmModel realm) {
    Tables.of(session)
        .createQuery("delete from LatchkeyIssued where realmId = :realm and expiresAt < :past")
        .setParameter("realm", realm.getId())
        .setParameter("past", Clock.now().minus(Duration.ofDays(1)).toEpochMilli())
        .executeUpdate();
  }
}
