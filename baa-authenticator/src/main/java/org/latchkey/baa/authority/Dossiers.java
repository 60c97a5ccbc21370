package org.latchkey.baa.authority;

import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.ModelException;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.accounts.DeviceLost;
import org.latchkey.login.store.DueRows;
import org.latchkey.login.store.StoredJson;
import org.latchkey.login.store.Tables;
import org.latchkey.protocols.behaviour.Population;
import org.latchkey.protocols.behaviour.Profiles;

/** One user's row in the authority's table. */
final class Dossiers {
  private static final int VERSION = 1;

  private final KeycloakSession session;
  private final UserModel user;
  private final String realmId;
  private @Nullable DossierEntity row;

  private record StoredStandings(
      int version, Map<String, Standing> devices, int strikes, long struckAt) {}

  private Dossiers(KeycloakSession session, UserModel user, LockModeType lock) {
    this.session = session;
    this.user = user;
    this.realmId = session.getContext().getRealm().getId();
    this.row = Tables.of(session).find(DossierEntity.class, rowId(), lock);
  }

  static Dossiers toRead(KeycloakSession session, UserModel user) {
    return new Dossiers(session, user, LockModeType.NONE);
  }

  /** Locks the row, so that batches sent at once are judged in turn, and every strike counts. */
  static Dossiers toChange(KeycloakSession session, UserModel user) {
    return new Dossiers(session, user, LockModeType.PESSIMISTIC_WRITE);
  }

  /** Carries out erasures that have waited, and forgets devices that are lost. */
  static void watch(KeycloakSessionFactory server) {
    DueRows.expiring(DossierEntity.class).schedule(server);
    server.register(
        event -> {
          if (event instanceof DeviceLost lost) {
            toChange(lost.session(), lost.user()).forget(lost.deviceId());
          }
        });
  }

  Dossier dossier() {
    if (row == null) {
      return Dossier.EMPTY;
    }
    StoredStandings stored = StoredJson.read(row.standings, StoredStandings.class);
    if (stored.version() != VERSION) {
      throw new ModelException(
          "This Latchkey reads dossiers of version " + VERSION + ", not " + stored.version());
    }
    return new Dossier(
        profilesIn(row.profiles), stored.devices(), stored.strikes(), stored.struckAt());
  }

  /** What is committed now, and not what this request has read before. */
  Dossier reread() {
    if (row != null) {
      Tables.of(session).refresh(row);
    }
    return dossier();
  }

  String phrase(Policy policy) {
    return row == null ? policy.phrase() : row.phrase;
  }

  Optional<Instant> optedInAt() {
    return Optional.ofNullable(row).map(found -> Instant.ofEpochSecond(found.optedInAt));
  }

  Optional<Instant> erasesAt() {
    return Optional.ofNullable(row).map(found -> found.due).map(Instant::ofEpochSecond);
  }

  /**
   * The longest-standing others who type the same phrase. Going by age keeps it steady, and keeps
   * out accounts that somebody makes today to bend it.
   */
  Population population(Policy policy) {
    return Population.of(
        Tables.of(session)
            .createQuery(
                "select profiles from LatchkeyDossier where realmId = :realm and phrase = :phrase"
                    + " and ready = true and id <> :own order by optedInAt, id",
                String.class)
            .setParameter("realm", realmId)
            .setParameter("phrase", phrase(policy))
            .setParameter("own", rowId())
            .setMaxResults(Population.MAX_USERS)
            .getResultStream()
            .map(Dossiers::profilesIn)
            .toList());
  }

  /** The first save is the opt-in. */
  void save(Dossier dossier, Policy policy) {
    if (row != null) {
      write(dossier, row);
      return;
    }
    row = new DossierEntity();
    row.id = rowId();
    row.realmId = realmId;
    row.userId = user.getId();
    row.phrase = policy.phrase();
    row.optedInAt = Clock.now().getEpochSecond();
    write(dossier, row);
    Tables.of(session).persist(row);
  }

  void erase() {
    if (row != null) {
      Tables.of(session).remove(row);
      row = null;
    }
  }

  /** Nulls call a waiting erasure off. */
  void eraseLater(@Nullable Instant at, @Nullable String askingDevice) {
    if (row != null) {
      row.due = at == null ? null : at.getEpochSecond();
      row.erasingDevice = askingDevice;
    }
  }

  private void forget(String device) {
    if (row != null) {
      write(dossier().with(device, null), row);
      if (device.equals(row.erasingDevice)) {
        eraseLater(null, null);
      }
    }
  }

  private static void write(Dossier dossier, DossierEntity row) {
    row.ready = dossier.isReady();
    row.profiles = Base64.getEncoder().encodeToString(dossier.profiles().toBytes());
    row.standings =
        StoredJson.write(
            new StoredStandings(
                VERSION, dossier.standings(), dossier.strikes(), dossier.struckAt()));
  }

  private static Profiles profilesIn(String base64) {
    return Profiles.fromBytes(Base64.getDecoder().decode(base64));
  }

  private String rowId() {
    return Digests.sha256Hex(realmId + "\n" + user.getId());
  }
}
