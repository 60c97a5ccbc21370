package org.latchkey.baa.authority;

import java.util.stream.Stream;
import org.keycloak.events.Details;
import org.keycloak.events.EventType;
import org.latchkey.login.accounts.Accounts;
import org.latchkey.login.accounts.Notices;
import org.latchkey.login.calls.WalletCall;
import org.latchkey.login.handoff.DeviceSide;

/** The authority's events and e-mails. Neither holds a record or a score. */
final class Reports {
  private Reports() {}

  static void log(WalletCall.CallingDevice caller, String what) {
    Accounts.event(caller.session(), EventType.CUSTOM_REQUIRED_ACTION, caller.user())
        .detail("behaviour", what)
        .detail(Details.CREDENTIAL_ID, caller.deviceId())
        .success();
  }

  /** Logs it, and mails a notice whose first two arguments name the account and the realm. */
  static void tell(WalletCall.CallingDevice caller, String what, String notice, Object... more) {
    log(caller, what);
    String realm = DeviceSide.realmName(caller.session().getContext().getRealm());
    Notices.send(
        caller.session(),
        caller.user(),
        notice,
        Stream.concat(Stream.of(caller.user().getUsername(), realm), Stream.of(more)).toArray());
  }
}
