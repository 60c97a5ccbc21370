package org.latchkey.pabac.verifier.showing;

import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.store.ClusterStore;
import org.latchkey.login.store.Tables;
import org.latchkey.protocols.Bytes;

/** Lets each U-Prove token be shown once, on any node and across restarts. */
final class SpentTokens implements UProveChallenge.Spending {
  private static final Duration TIME_TO_COMMIT = Duration.ofMinutes(1);
  private static final Duration BETWEEN_SWEEPS = Duration.ofMinutes(10);

  /** A node whose clock is behind must still find the row. */
  private static final Duration KEPT_PAST_EXPIRY = Duration.ofDays(1);

  private final EntityManager tables;
  private final ClusterStore inFlight;
  private final String realmId;

  SpentTokens(KeycloakSession session) {
    this.tables = Tables.of(session);
    this.inFlight = new ClusterStore(session, "spending");
    this.realmId = session.getContext().getRealm().getId();
  }

  @Override
  public boolean spend(Bytes tokenId, Instant expiry) {
    String id = Digests.sha256Hex(realmId + "\n" + tokenId.toBase64Url());
    // The primary key would stop a concurrent twin too, but with a server error.
    if (!inFlight.occupy(id, TIME_TO_COMMIT) || tables.find(SpentTokenEntity.class, id) != null) {
      return false;
    }
    if (inFlight.occupy("sweep", BETWEEN_SWEEPS)) {
      forgetExpired();
    }
    SpentTokenEntity row = new SpentTokenEntity();
    row.id = id;
    row.realmId = realmId;
    row.expiry = expiry.getEpochSecond();
    tables.persist(row);
    return true;
  }

  private void forgetExpired() {
    tables
        .createQuery("delete from LatchkeySpentToken where realmId = :realm and expiry < :time")
        .setParameter("realm", realmId)
        .setParameter("time", Clock.now().minus(KEPT_PAST_EXPIRY).getEpochSecond())
        .executeUpdate();
  }
}
