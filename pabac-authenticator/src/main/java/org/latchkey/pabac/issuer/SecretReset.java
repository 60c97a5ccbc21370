package org.latchkey.pabac.issuer;

import java.time.Duration;
import java.time.Instant;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.latchkey.login.Clock;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.Notices;
import org.latchkey.login.handoff.DeviceSide;
import org.latchkey.login.http.Problem;
import org.latchkey.login.http.Refused;

/**
 * Lets an account whose wallet secret is gone for good pin a new one. That gives the user new
 * pseudonyms at every service, so it is rare and never silent. The caller must have authorised it.
 */
public final class SecretReset {
  private static final Duration PAUSE = Duration.ofDays(30);

  private SecretReset() {}

  /**
   * Clears the pins and revokes all of the account's Idemix credentials, in the session's
   * transaction. The next issuance pins its wallet's secret.
   *
   * @param by who asked, for the event log, such as {@code admin}
   * @return false, with nothing done, if no secret was pinned
   * @throws Refused if the last reset was too recent
   */
  public static boolean perform(KeycloakSession session, UserModel user, String by) throws Refused {
    RealmModel realm = session.getContext().getRealm();
    Ledger ledger = Ledger.lock(session, realm, user.getId());
    if (ledger.pins().isEmpty()) {
      return false;
    }
    Instant now = Clock.now();
    Instant allowed = ledger.lastUnpinned().map(last -> last.plus(PAUSE)).orElse(now);
    if (now.isBefore(allowed)) {
      throw new Refused(
          Problem.TOO_MANY_ATTEMPTS,
          "too_many_secret_resets",
          "This account's wallet secret was reset less than "
              + PAUSE.toDays()
              + " days ago. It can be reset again at "
              + allowed
              + ".");
    }
    ledger.unpin(now);
    // Whoever took the secret may have used up the allowance too.
    ledger.allowance().renew(now);
    ledger.revoke(row -> true, "secret_reset");
    Accounts.event(session, EventType.REMOVE_CREDENTIAL, user)
        .detail(Details.CREDENTIAL_TYPE, "latchkey-wallet-secret")
        .detail("by", by)
        .success();
    Notices.send(
        session, user, "latchkeySecretReset", user.getUsername(), DeviceSide.realmName(realm));
    return true;
  }
}
