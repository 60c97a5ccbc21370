package org.latchkey.login.providers;

import jakarta.persistence.Query;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.latchkey.login.Digests;
import org.latchkey.login.store.Tables;

/**
 * Which device here is which at another provider. A phone has a key of its own at each, so all that
 * ties the two is that they were used together, in linking or for a factor.
 */
public final class Pairings {
  /** Stands for ours in a log-in without a device, such as by a passkey. */
  static final String NO_DEVICE = "none";

  /** Stands for ours in the row which says that the provider has revoked its device. */
  static final String REVOKED = "revoked";

  private static final int LONGEST_NAME = 255;
  private static final String OF_LINK =
      " where realmId = :realm and userId = :user and alias = :alias";

  private final KeycloakSession session;
  private final String realmId;
  private final String userId;
  private final String alias;

  record Pair(String theirs, String ours) {}

  public Pairings(KeycloakSession session, UserModel user, String alias) {
    this.session = session;
    this.realmId = session.getContext().getRealm().getId();
    this.userId = user.getId();
    this.alias = alias;
  }

  void record(@Nullable String theirs, Optional<String> ours) {
    if (theirs == null || theirs.isEmpty() || theirs.length() > LONGEST_NAME) {
      return;
    }
    PairingEntity row = new PairingEntity();
    row.realmId = realmId;
    row.userId = userId;
    row.alias = alias;
    row.theirs = theirs;
    row.ours = ours.orElse(NO_DEVICE);
    row.id = Digests.sha256Hex(String.join("\n", realmId, userId, alias, row.ours, theirs));
    Tables.of(session).merge(row);
  }

  void forget() {
    ofLink(Tables.of(session).createQuery("delete from LatchkeyPairing" + OF_LINK)).executeUpdate();
  }

  /**
   * Notes that the provider has revoked its device.
   *
   * @return picks, by the devices that logged them in, the sessions that may be that device's
   */
  public Predicate<Set<String>> revoke(String theirs) {
    record(theirs, Optional.of(REVOKED));
    return sessionsOf(theirs, pairs());
  }

  boolean mayChangeLink(@Nullable String ours) {
    return mayChangeLink(ours, pairs());
  }

  /** Once a device is revoked, a thief is about: only one that goes with a sound device may. */
  static boolean mayChangeLink(@Nullable String ours, List<Pair> pairs) {
    Set<String> revoked =
        pairs.stream()
            .filter(pair -> pair.ours().equals(REVOKED))
            .map(Pair::theirs)
            .collect(Collectors.toSet());
    return revoked.isEmpty()
        || pairs.stream()
            .anyMatch(pair -> pair.ours().equals(ours) && !revoked.contains(pair.theirs()));
  }

  /** A device that was never paired could be any of ours that is not known to be another. */
  static Predicate<Set<String>> sessionsOf(String theirs, List<Pair> rows) {
    List<Pair> pairs = rows.stream().filter(pair -> !pair.ours().equals(REVOKED)).toList();
    Set<String> paired = pairs.stream().map(Pair::ours).collect(Collectors.toSet());
    Set<String> same =
        pairs.stream()
            .filter(pair -> pair.theirs().equals(theirs))
            .map(Pair::ours)
            .collect(Collectors.toSet());
    Predicate<String> suspect =
        same.isEmpty() ? ours -> ours.equals(NO_DEVICE) || !paired.contains(ours) : same::contains;
    return devices ->
        devices.isEmpty() ? suspect.test(NO_DEVICE) : devices.stream().anyMatch(suspect);
  }

  private List<Pair> pairs() {
    return ofLink(
            Tables.of(session).createQuery("from LatchkeyPairing" + OF_LINK, PairingEntity.class))
        .getResultStream()
        .map(row -> new Pair(row.theirs, row.ours))
        .toList();
  }

  private <Q extends Query> Q ofLink(Q query) {
    query.setParameter("realm", realmId).setParameter("user", userId).setParameter("alias", alias);
    return query;
  }
}
