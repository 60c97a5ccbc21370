package org.latchkey.login.providers;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.DeviceLost;
import org.latchkey.login.accounts.Notices;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.store.DueRows;
import org.latchkey.login.store.Tables;

/** Changes to one user's link to one provider, made now or after a wait. */
public final class LinkChanges {
  private final KeycloakSession session;
  private final RealmModel realm;
  private final UserModel user;
  private final String alias;

  public LinkChanges(KeycloakSession session, UserModel user, String alias) {
    this.session = session;
    this.realm = session.getContext().getRealm();
    this.user = user;
    this.alias = alias;
  }

  static void watch(KeycloakSessionFactory server) {
    new DueRows<>(LinkChangeEntity.class, LinkChanges::carryOut).schedule(server);
    server.register(
        event -> {
          if (event instanceof DeviceLost lost) {
            Tables.of(lost.session())
                .createQuery(
                    "delete from LatchkeyLinkChange where userId = :user and deviceId = :device")
                .setParameter("user", lost.user().getId())
                .setParameter("device", lost.deviceId())
                .executeUpdate();
          }
        });
  }

  /** Sets the link, or removes it for null. */
  void apply(@Nullable Link next) {
    cancel();
    new Pairings(session, user, alias).forget();
    if (next == null) {
      session.users().removeFederatedIdentity(realm, user, alias);
    } else {
      next.store(session, user, alias);
    }
    report(next == null ? "removed" : "linked");
    String provider = new LinkConfig(alias, Duration.ZERO).name(session);
    Notices.send(
        session,
        user,
        next == null ? "latchkeyUnlinked" : "latchkeyLinked",
        user.getUsername(),
        DeviceSide.realmName(realm),
        provider);
  }

  void schedule(@Nullable Link next, LinkConfig config, @Nullable String approvingDevice) {
    LinkChangeEntity row = new LinkChangeEntity();
    row.id = rowId();
    row.realmId = realm.getId();
    row.userId = user.getId();
    row.alias = alias;
    row.deviceId = approvingDevice;
    row.due = Clock.now().plus(config.delay()).getEpochSecond();
    if (next != null) {
      row.subject = next.subject();
      row.name = next.name();
      row.details = next.details();
    }
    Tables.of(session).merge(row);
    report("announced");
    Notices.send(
        session,
        user,
        "latchkeyLinkChanging",
        user.getUsername(),
        DeviceSide.realmName(realm),
        config.name(session),
        config.delay().toHours());
  }

  /** Calls off a change that is waiting, if there is one. */
  public void cancel() {
    LinkChangeEntity row = Tables.of(session).find(LinkChangeEntity.class, rowId());
    if (row != null) {
      Tables.of(session).remove(row);
    }
  }

  private static void carryOut(KeycloakSession session, LinkChangeEntity row) {
    Tables.of(session).remove(row);
    UserModel user = session.users().getUserById(session.getContext().getRealm(), row.userId);
    Link next =
        row.subject == null
            ? null
            : new Link(row.subject, Objects.requireNonNullElse(row.name, ""), row.details);
    boolean taken = next != null && Link.owner(session, row.alias, next.subject()).isPresent();
    if (user != null && !taken && session.identityProviders().getByAlias(row.alias) != null) {
      new LinkChanges(session, user, row.alias).apply(next);
    }
  }

  /** Not as Keycloak's own events for links, which {@link Unlinking} and others would veto. */
  private void report(String change) {
    Accounts.event(session, EventType.CUSTOM_REQUIRED_ACTION, user)
        .detail(Details.IDENTITY_PROVIDER, alias)
        .detail("link", change)
        .success();
  }

  private String rowId() {
    return Digests.sha256Hex(String.join("\n", realm.getId(), user.getId(), alias));
  }
}
