package org.latchkey.login.store;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.SingleUseObjectProvider;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;

/**
 * One realm's short-lived entries for one purpose, in the store that all nodes share.
 *
 * <p>That store is one flat key space for all realms and for Keycloak itself. Every key made here
 * has a prefix and ends in a hash, so no caller's text can name somebody else's entry, and no
 * secret appears in a key that Infinispan might log.
 */
public final class ClusterStore {
  private static final String VALUE = "value";

  private final SingleUseObjectProvider entries;
  private final String prefix;

  public ClusterStore(KeycloakSession session, String purpose) {
    this(session.singleUseObjects(), session.getContext().getRealm().getId(), purpose);
  }

  public ClusterStore(SingleUseObjectProvider entries, String realmId, String purpose) {
    this.entries = entries;
    this.prefix = "latchkey:v1:" + realmId + ":" + purpose + ":";
  }

  /** Takes effect when this request's database transaction has committed. */
  public void put(String name, String value, Duration lifespan) {
    entries.put(key(name), lifespan.toSeconds(), Map.of(VALUE, value));
  }

  public Optional<String> get(String name) {
    return valueOf(entries.get(key(name)));
  }

  /** Takes effect at once and survives a rollback. Of all callers, one gets the value. */
  public Optional<String> take(String name) {
    return valueOf(entries.remove(key(name)));
  }

  /** Takes effect at once and survives a rollback. Of all callers, one gets true. */
  public boolean occupy(String name, Duration lifespan) {
    return entries.putIfAbsent(key(name), lifespan.toSeconds());
  }

  /** For chores. In each period of the clock, such as each full hour, one caller gets true. */
  public boolean isFirstThisPeriod(String name, Duration period) {
    return occupy(name + " " + Clock.now().getEpochSecond() / period.toSeconds(), period);
  }

  private String key(String name) {
    return prefix + Digests.sha256Hex(name);
  }

  private static Optional<String> valueOf(@Nullable Map<String, String> entry) {
    return Optional.ofNullable(entry).map(found -> found.get(VALUE));
  }
}
