package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.latchkey.wallet.Failures.assertFails;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

class ApprovalTest extends RealmStory {
  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void aTextOfAnyLengthIsShownWholeAndSigned(int repeats) {
    Account alice = enrol("alice");
    String text = "Share: Geburtsdatum, 住所. ".repeat(repeats);

    Request request = phone.open(realm.login(text));

    assertThat(request.text()).isEqualTo(text);
    assertThat(request.service()).contains(new Service("shop", "Shop", Optional.of("s.test")));
    assertThat(request.approve()).isEqualTo(alice);
    assertThat(realm.counterOf(alice)).isEqualTo(1);
  }

  @Test
  void aShortCodeOpensAtAnAccountsRealm() {
    Account alice = enrol("alice");
    realm.login();

    assertThat(phone.openCode(alice.realm(), MockRealm.CODE).approve()).isEqualTo(alice);
    assertFails(Reason.EXPIRED, () -> phone.openCode(alice.realm(), "XXXX-XXXX"));
  }

  @Test
  void aRefusalSpendsTheRequestAndSignsNothing() {
    enrol("alice");
    byte[] before = store.read().orElseThrow();
    String link = realm.login();

    phone.open(link).refuse();

    assertFails(Reason.EXPIRED, () -> phone.open(link));
    assertThat(store.read()).contains(before);
  }

  @Test
  void theWalletNeverGuessesBetweenAccounts() {
    enrol("alice");
    Account bob = enrol("bob");
    Request request = phone.open(realm.login());

    assertFails(Reason.AMBIGUOUS, request::approve).contains("alice@idc", "bob@idc");

    assertThat(request.approve(bob)).isEqualTo(bob);
  }

  @Test
  void aRequestForAKnownUserPicksTheirKey() {
    Account alice = enrol("alice");
    Account bob = enrol("bob");
    Request request = phone.open(realm.approval("bob"));

    assertFails(Reason.NO_ACCOUNT, () -> request.approve(alice));

    assertThat(request.kind()).isEqualTo(Request.Kind.APPROVAL);
    assertThat(request.approve()).isEqualTo(bob);
  }

  @Test
  void aKeyNeverSignsForAnotherRealmOfTheSameName() {
    Account alice = enrol("alice");
    try (var other = new MockRealm()) {
      Request request = phone.open(other.login());

      assertFails(Reason.NO_ACCOUNT, request::approve).contains(other.url());
      assertFails(Reason.NO_ACCOUNT, () -> request.approve(alice));
      assertThat(other.calls).containsExactly("open");
    }
  }

  @Test
  void theCounterIsSavedBeforeTheAnswerLeaves() {
    Account alice = enrol("alice");
    var atSending = new AtomicReference<MemoryStore>();
    realm.instead(
        "answer",
        exchange -> {
          atSending.set(store.copy());
          realm.handle(exchange);
        });
    phone.open(realm.login()).approve();

    Wallet.of(atSending.get()).open(realm.login()).approve();

    assertThat(realm.counterOf(alice)).isEqualTo(2);
  }

  @Test
  void aCopiedStoreIsAClone() {
    enrol("alice");
    Wallet clone = Wallet.of(store.copy());
    phone.open(realm.login()).approve();

    assertFails(Reason.KEY_BLOCKED, clone.open(realm.login())::approve);
  }

  @Test
  void anAlteredAnswerIsRefusedWithItsUafStatus() {
    enrol("alice");
    String forAnother = phone.open(realm.login()).sign().uafResponse();
    Answer altered = phone.open(realm.login()).sign().withUafResponse(forAnother);

    WalletException failure = assertThrows(WalletException.class, altered::send);

    assertThat(failure.reason()).isEqualTo(Reason.NOT_ACCEPTED);
    assertThat(failure.uafStatus()).hasValue(1491);
  }
}
