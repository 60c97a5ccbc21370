package org.latchkey.pabac.issuer;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.store.Tables;
import org.latchkey.protocols.idemix.Accumulator;
import org.latchkey.protocols.idemix.RevocationHandle;

/**
 * A realm's keys and accumulators. Rows are read and written column by column, never as entities:
 * the error of a batched statement would quote the private keys in the log.
 */
final class Keys {
  private static final String COUNTER = "counter";

  /** By kid. Reading a key tests its primes, and its first use builds tables. */
  private static final Cache<String, KeyPair> PAIRS =
      Caffeine.newBuilder().maximumSize(1000).expireAfterAccess(Duration.ofHours(1)).build();

  private final EntityManager tables;
  private final String realmId;

  Keys(KeycloakSession session, RealmModel realm) {
    this.tables = Tables.of(session);
    this.realmId = realm.getId();
  }

  /** Of all types, oldest first. */
  List<Term> terms() {
    return tables
        .createQuery(
            "select counter, typeId, kid, layout, signsFrom, signsUntil, idemixWeeks, tokenDays,"
                + " outdated, revision from LatchkeyIssuerKey"
                + " where realmId = :realm and kid is not null order by counter",
            Term.class)
        .setParameter("realm", realmId)
        .getResultList();
  }

  Schedule schedule(String typeId) {
    return new Schedule(terms().stream().filter(term -> term.typeId().equals(typeId)).toList());
  }

  Optional<Term> term(int counter) {
    return terms().stream().filter(term -> term.counter() == counter).findAny();
  }

  /** Empty if it has just been erased. */
  Optional<KeyPair> pair(Term term) {
    return Optional.ofNullable(
        PAIRS.get(term.kid(), kid -> column("material", term).map(KeyPair::fromJson).orElse(null)));
  }

  /** Empty if the type is not revocable, or the key has just been erased. */
  Optional<Accumulator> accumulator(Term term, KeyPair pair) {
    return column("accumulator", term)
        .map(json -> Own.read(() -> Accumulator.fromJson(json, pair.publicKey())));
  }

  int nextCounter() {
    return tables
        .createQuery(
            "select coalesce(max(counter) + 1, 0) from LatchkeyIssuerKey where realmId = :realm",
            Integer.class)
        .setParameter("realm", realmId)
        .getSingleResult();
  }

  /**
   * Publishes a pair, and ends the terms of its type's earlier ones when its own begins.
   *
   * @return false if another node was first to use its counter
   */
  boolean add(TypeConfig type, KeyPair pair, Instant signsFrom, Instant now) {
    int counter = pair.publicKey().counter();
    int added =
        tables
            .createQuery(
                "insert into LatchkeyIssuerKey (id, realmId, counter, typeId, kid, layout,"
                    + " signsFrom, signsUntil, idemixWeeks, tokenDays, outdated, revision,"
                    + " material, accumulator) values (:id, :realm, :counter, :type, :kid, :layout,"
                    + " :begins, :ends, :weeks, :days, false, 0L, :material, :accumulator)"
                    + " on conflict do nothing")
            .setParameter("id", rowId(counter))
            .setParameter("realm", realmId)
            .setParameter(COUNTER, counter)
            .setParameter("type", type.id())
            .setParameter("kid", pair.kid())
            .setParameter("layout", type.layout())
            .setParameter("begins", signsFrom.getEpochSecond())
            .setParameter("ends", pair.publicKey().expiry().getEpochSecond())
            .setParameter("weeks", pair.type().validityWeeks())
            .setParameter("days", pair.schema().validDays())
            .setParameter("material", pair.toJson())
            .setParameter(
                "accumulator",
                pair.type().isRevocable() ? pair.revoker().newAccumulator(now).toJson() : null)
            .executeUpdate();
    if (added == 0) {
      return false;
    }
    PAIRS.put(pair.kid(), pair);
    tables
        .createQuery(
            "update LatchkeyIssuerKey set signsUntil = :begins where realmId = :realm"
                + " and typeId = :type and counter < :counter and signsUntil > :begins")
        .setParameter("begins", signsFrom.getEpochSecond())
        .setParameter("realm", realmId)
        .setParameter("type", type.id())
        .setParameter(COUNTER, counter)
        .executeUpdate();
    return true;
  }

  void outdate(Term term) {
    update(term, "outdated = true").executeUpdate();
  }

  /** Ends, for good, every credential and token that the pair signed. */
  void erase(Term term) {
    update(term, "kid = null, material = null, accumulator = null").executeUpdate();
    tables
        .createQuery("delete from LatchkeyIssued where realmId = :realm and keyCounter = :counter")
        .setParameter("realm", realmId)
        .setParameter(COUNTER, term.counter())
        .executeUpdate();
    PAIRS.invalidate(term.kid());
  }

  void revoke(Term term, Collection<RevocationHandle> handles) {
    // This takes the row's lock, so the accumulator read next is the last, and stays so.
    if (update(term, "revision = revision + 1").executeUpdate() == 0) {
      return;
    }
    KeyPair pair = pair(term).orElseThrow();
    Accumulator next =
        pair.revoker().revoke(accumulator(term, pair).orElseThrow(), handles, Clock.now());
    update(term, "accumulator = :next").setParameter("next", next.toJson()).executeUpdate();
  }

  private Query update(Term term, String changes) {
    return tables
        .createQuery(
            "update LatchkeyIssuerKey set " + changes + " where id = :id and kid is not null")
        .setParameter("id", rowId(term.counter()));
  }

  private Optional<String> column(String name, Term term) {
    return Optional.ofNullable(
        tables
            .createQuery("select " + name + " from LatchkeyIssuerKey where id = :id", String.class)
            .setParameter("id", rowId(term.counter()))
            .getSingleResultOrNull());
  }

  private String rowId(int counter) {
    return Digests.sha256Hex(realmId + "\n" + counter);
  }
}
