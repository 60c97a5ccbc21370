package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.latchkey.wallet.Stack.U_PROVE;

import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;

/** Two issuers, a verifier that trusts both, and an empty phone. */
abstract class CredentialStory {
  final MockIssuer idc = MockIssuer.identity();
  final MockIssuer idp = MockIssuer.student();
  final MockVerifier verifier = new MockVerifier(idc, idp);
  final MemoryStore store = new MemoryStore();
  final Wallet phone = Wallet.of(store);

  Account enrol(MockIssuer issuer, String user) {
    return phone.open(issuer.realm.invite(user)).approve();
  }

  Account receive(MockIssuer issuer, String user) {
    Account account = enrol(issuer, user);
    phone.receive(account);
    return account;
  }

  /** The same phone, once that many days have passed for it and for the first issuer. */
  Wallet daysLater(int days) {
    idc.ahead = Duration.ofDays(days);
    return phone.withClock(Clock.offset(Clock.systemUTC(), idc.ahead));
  }

  HeldCredential held(Account account, Stack stack) {
    return phone.credentials(account).stream()
        .filter(each -> each.stack() == stack)
        .findAny()
        .get();
  }

  int tokensLeft(Account account) {
    return held(account, U_PROVE).tokensLeft().getAsInt();
  }

  String stored() {
    return new String(store.read().get(), UTF_8);
  }

  @AfterEach
  void stopRealms() {
    idc.close();
    idp.close();
    verifier.close();
  }
}
