package org.latchkey.login.accounts;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.util.List;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.Digests;
import org.latchkey.login.GlobalListener;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.store.DueRows;
import org.latchkey.login.store.Tables;

/**
 * A thief with the unlocked phone can change the e-mail address. The old one is told so, and hears
 * for a week of whatever else happens, or announced changes would be announced to the thief alone.
 */
@AutoService(EventListenerProviderFactory.class)
public final class FormerAddresses extends GlobalListener {
  private static final Duration KEPT = Duration.ofDays(7);

  public FormerAddresses() {
    super("latchkey-former-addresses");
  }

  /** Called before a user may change the address. Afterwards nobody knows that it was verified. */
  public static void remember(KeycloakSession session, UserModel user) {
    if (user.getEmail() != null && user.isEmailVerified()) {
      AddressEntity row = new AddressEntity();
      row.realmId = session.getContext().getRealm().getId();
      row.userId = user.getId();
      row.address = user.getEmail();
      row.id = Digests.sha256Hex(String.join("\n", row.realmId, row.userId, row.address));
      row.due = Clock.now().plus(KEPT).getEpochSecond();
      Tables.of(session).merge(row);
    }
  }

  static List<String> of(KeycloakSession session, UserModel user) {
    return Tables.of(session)
        .createQuery(
            "select address from LatchkeyAddress where realmId = :realm and userId = :user",
            String.class)
        .setParameter("realm", session.getContext().getRealm().getId())
        .setParameter("user", user.getId())
        .getResultList();
  }

  @Override
  public void postInit(KeycloakSessionFactory server) {
    DueRows.expiring(AddressEntity.class).schedule(server);
  }

  @Override
  protected void hear(KeycloakSession session, Event event) {
    String former =
        event.getDetails() == null ? null : event.getDetails().get(Details.PREVIOUS_EMAIL);
    if (former == null || event.getError() != null || event.getUserId() == null) {
      return;
    }
    // Keycloak repeats the detail in the request's further events.
    if (session.getAttribute(getId()) != null) {
      return;
    }
    session.setAttribute(getId(), true);
    RealmModel realm = session.getContext().getRealm();
    UserModel user = session.users().getUserById(realm, event.getUserId());
    if (user != null && !former.equals(user.getEmail()) && of(session, user).contains(former)) {
      Notices.sendTo(
          List.of(former),
          session,
          user,
          "latchkeyAddressChanged",
          user.getUsername(),
          DeviceSide.realmName(realm));
    }
  }
}
