package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.latchkey.wallet.Failures.assertFails;

import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import org.latchkey.wallet.WalletException.Reason;

/** Whatever a realm replies, the wallet understands it or says why not, and keeps its keys. */
class ReplyPropertiesTest {
  private static final String DEVICES =
      """
      {"devices":[{"id":"7","name":"Phone","created":"2026-01-02T03:04:05Z","current":true,
      "lastUsed":"2026-01-03T03:04:05Z","protection":"tee","blocked":false}]}""";
  private static final String VERDICT =
      """
      {"verdict":"insufficient","reason":"too_few","enrolled":false,"kept":{"optedIn":true,
      "phrase":"copper wind","since":"2026-01-02T03:04:05Z","erasesAt":"2026-01-05T03:04:05Z",
      "traits":[{"trait":"swipe","kept":3,"missing":9}],
      "verdict":{"verdict":"match","at":"2026-01-02T03:04:05Z","until":"2026-01-02T03:09:05Z"}}}""";

  private final MockRealm realm = new MockRealm();
  private final Wallet phone = Wallet.inMemory();
  private final Account alice = phone.open(realm.invite("alice")).approve();

  @AfterProperty
  void stopRealm() {
    realm.close();
  }

  private void nextReply(String route, int status, byte[] body) {
    realm.instead(route, exchange -> MockRealm.reply(exchange, status, body));
  }

  @Property(tries = 100, seed = "1")
  void noiseIsABadReply(@ForAll byte[] noise) {
    nextReply("open", 200, noise);

    assertFails(Reason.BAD_REPLY, () -> phone.open(realm.login()));
  }

  @Property(tries = 150, seed = "2")
  void anOpenedRequestKeepsItsTextOrIsRefused(@ForAll("openedRequests") byte[] reply) {
    nextReply("open", 200, reply);
    try {
      assertThat(phone.open(realm.login()).text()).isEqualTo("Log in to Shop.");
    } catch (WalletException e) {
      assertThat(e.reason()).isIn(Reason.BAD_REPLY, Reason.UNSUPPORTED);
    }
  }

  @Provide
  Arbitrary<byte[]> openedRequests() {
    var valid = new AtomicReference<String>();
    realm.alter("open", reply -> valid.set(reply.toString()));
    phone.open(realm.login());
    return Mutations.of(valid.get());
  }

  @Property(tries = 80, seed = "3")
  void aDeviceListNeverHarmsTheWallet(@ForAll("deviceLists") byte[] reply) {
    nextReply("answer", 200, reply);
    try {
      assertThat(phone.devices(alice)).hasSizeLessThan(2);
    } catch (WalletException e) {
      assertThat(e.reason()).isEqualTo(Reason.BAD_REPLY);
    }
    assertThat(phone.accounts()).containsExactly(alice);
  }

  @Provide
  Arbitrary<byte[]> deviceLists() {
    return Mutations.of(DEVICES);
  }

  @Property(tries = 80, seed = "5")
  void aDamagedVerdictIsNeverAMatch(@ForAll("verdicts") byte[] reply) {
    new MockAuthority(realm);
    nextReply("records", 200, reply);
    try {
      assertThat(phone.behave(alice, MockAuthority.TYPING).isMatch()).isFalse();
    } catch (WalletException e) {
      assertThat(e.reason()).isEqualTo(Reason.BAD_REPLY);
    }
  }

  @Provide
  Arbitrary<byte[]> verdicts() {
    return Mutations.of(VERDICT);
  }

  @Property(seed = "4")
  void anErrorIsAlwaysAFailure(@ForAll("errors") byte[] reply) {
    nextReply("open", 410, reply);

    assertThat(assertThrows(WalletException.class, () -> phone.open(realm.login())).reason())
        .isIn(Reason.EXPIRED, Reason.REFUSED, Reason.BAD_REPLY);
  }

  @Provide
  Arbitrary<byte[]> errors() {
    return Mutations.of("{\"error\":\"expired\",\"message\":\"Too late.\",\"uafStatus\":1491}");
  }
}
