package org.latchkey.pabac.issuer;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.keycloak.common.util.Time;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.latchkey.login.Digests;
import org.latchkey.login.http.Refused;
import org.latchkey.login.store.Tables;
import org.latchkey.protocols.idemix.Offer;
import org.latchkey.protocols.idemix.RevocationHandle;

/**
 * What was issued to one account, with the account's row locked until the transaction ends. So an
 * issuance comes either before a revocation, which then finds it, or after, and finds its ticket
 * void.
 */
final class Ledger {
  static final String DEVICE_LOST = "device_lost";
  static final String USER_DELETED = "user_deleted";

  /** Of a device's credentials of one type: so many that it received, and as many in doubt. */
  private static final int KEPT = 2;

  private final KeycloakSession session;
  private final RealmModel realm;
  private final HolderEntity holder;

  /** The names of one wallet secret in the two stacks. */
  record Pins(String idemix, String uProve) {}

  private Ledger(KeycloakSession session, RealmModel realm, HolderEntity holder) {
    this.session = session;
    this.realm = realm;
    this.holder = holder;
  }

  /** Makes the row if need be: a revocation must also wait for an account's first issuance. */
  static Ledger lock(KeycloakSession session, RealmModel realm, String userId) {
    EntityManager tables = Tables.of(session);
    String id = Digests.sha256Hex(realm.getId() + "\n" + userId);
    HolderEntity holder = tables.find(HolderEntity.class, id, LockModeType.PESSIMISTIC_WRITE);
    if (holder == null) {
      tables
          .createQuery(
              "insert into LatchkeyHolder (id, realmId, userId, serial, periodEnds,"
                  + " periodIssuances) values (:id, :realm, :user, 0L, 0L, 0) on conflict do nothing")
          .setParameter("id", id)
          .setParameter("realm", realm.getId())
          .setParameter("user", userId)
          .executeUpdate();
      holder = tables.find(HolderEntity.class, id, LockModeType.PESSIMISTIC_WRITE);
    }
    return new Ledger(session, realm, holder);
  }

  long serial() {
    return holder.serial;
  }

  /** Ends every ticket made so far. */
  void advance() {
    holder.serial++;
  }

  Optional<Pins> pins() {
    return holder.idemixPin == null || holder.uProvePin == null
        ? Optional.empty()
        : Optional.of(new Pins(holder.idemixPin, holder.uProvePin));
  }

  /** Does nothing if the account has its pins already. A refusal leaves nothing written. */
  void pin(Pins pins) throws Refused {
    if (pins().isEmpty()) {
      new PinRegister(session, realm).enter(holder.userId, pins);
      holder.idemixPin = pins.idemix();
      holder.uProvePin = pins.uProve();
    }
  }

  Allowance allowance() {
    return new Allowance(holder);
  }

  void unpin(Instant now) {
    holder.idemixPin = null;
    holder.uProvePin = null;
    holder.resetAt = now.getEpochSecond();
  }

  Optional<Instant> lastUnpinned() {
    return Optional.ofNullable(holder.resetAt).map(Instant::ofEpochSecond);
  }

  /** Newest first. */
  List<IssuedEntity> live() {
    return Tables.of(session)
        .createQuery(
            "from LatchkeyIssued where realmId = :realm and userId = :user order by serial desc",
            IssuedEntity.class)
        .setParameter("realm", realm.getId())
        .setParameter("user", holder.userId)
        .getResultList();
  }

  void record(String deviceId, String typeId, Offer offer, RevocationHandle handle) {
    IssuedEntity row = new IssuedEntity();
    row.id = KeycloakModelUtils.generateId();
    row.realmId = realm.getId();
    row.userId = holder.userId;
    row.deviceId = deviceId;
    row.typeId = typeId;
    row.keyCounter = offer.keyCounter();
    row.attributes = String.join(" ", offer.values().keySet());
    row.handle = handle.toJson();
    row.serial = holder.serial;
    row.issuedAt = Time.currentTimeMillis();
    row.expiresAt = offer.expiry().toEpochMilli();
    Tables.of(session).persist(row);
  }

  /** Notes that the wallet got what the last issuance signed. */
  void acknowledge() {
    live().stream().filter(row -> row.serial == holder.serial).forEach(row -> row.received = true);
  }

  void revokeSuperseded() {
    revoke(superseded(live()));
  }

  /**
   * Those that a device no longer needs. However many signatures are lost on their way, the last
   * that it acknowledged stays; so does the one before, in case it then failed to store that.
   */
  static List<IssuedEntity> superseded(List<IssuedEntity> newestFirst) {
    Map<List<Object>, Integer> seen = new HashMap<>();
    List<IssuedEntity> superseded = new ArrayList<>();
    for (IssuedEntity row : newestFirst) {
      if (seen.merge(List.of(row.deviceId, row.typeId, row.received), 1, Integer::sum) > KEPT) {
        superseded.add(row);
      }
    }
    return superseded;
  }

  /** Revokes credentials, ends any issuance under way, and says why in the event log. */
  void revoke(Predicate<IssuedEntity> concerned, String reason) {
    advance();
    List<IssuedEntity> rows = live().stream().filter(concerned).toList();
    if (rows.isEmpty()) {
      return;
    }
    revoke(rows);
    new EventBuilder(realm, session)
        .event(EventType.REMOVE_CREDENTIAL)
        .user(holder.userId)
        .detail(Details.CREDENTIAL_TYPE, "latchkey-idemix")
        .detail("types", rows.stream().map(row -> row.typeId).distinct().sorted())
        .detail(Details.REASON, reason)
        .success();
  }

  /** For an account that no longer exists: revokes everything, and removes its row. */
  void close() {
    revoke(row -> true, USER_DELETED);
    Tables.of(session).remove(holder);
    Tables.of(session).flush();
  }

  private void revoke(List<IssuedEntity> rows) {
    Keys keys = new Keys(session, realm);
    Map<Integer, List<RevocationHandle>> byKey = new TreeMap<>();
    for (IssuedEntity row : rows) {
      byKey
          .computeIfAbsent(row.keyCounter, counter -> new ArrayList<>())
          .add(Own.read(() -> RevocationHandle.fromJson(row.handle)));
    }
    byKey.forEach(
        (counter, handles) -> keys.term(counter).ifPresent(term -> keys.revoke(term, handles)));
    for (IssuedEntity row : rows) {
      // Not as an entity, which would fail if the row had just gone with its key, or expired.
      Tables.of(session)
          .createQuery("delete from LatchkeyIssued where id = :id")
          .setParameter("id", row.id)
          .executeUpdate();
    }
  }
}
