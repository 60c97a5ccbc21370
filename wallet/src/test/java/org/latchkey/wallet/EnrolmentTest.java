package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;

import com.sun.net.httpserver.HttpExchange;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

class EnrolmentTest extends RealmStory {
  @Test
  void openingShowsTheRequestAndChangesNothing() {
    Request request = phone.open(realm.invite("alice"));

    assertThat(request.kind()).isEqualTo(Request.Kind.ENROLMENT);
    assertThat(request.text()).isEqualTo("Enrol as alice.");
    assertThat(request.realm().url()).isEqualTo(realm.url());
    assertThat(store.read()).isEmpty();
    assertThat(realm.keys).isEmpty();
  }

  @Test
  void approvalGivesAnAccountThatTheRealmKnows() {
    Account alice = enrol("alice");

    assertThat(alice.name()).isEqualTo("alice@idc");
    assertThat(alice.isConfirmed()).isTrue();
    assertThat(alice.deviceName()).isEqualTo("Phone");
    assertThat(alice.deviceId()).contains(realm.keys.get(alice.key()).id);
    assertThat(phone.accounts()).containsExactly(alice);
  }

  @Test
  void aLostReplyKeepsTheKeyAndALogInConfirmsIt() {
    realm.loseReplyTo("answer");

    assertFails(Reason.UNREACHABLE, () -> enrol("alice")).contains("the wallet keeps it");

    assertThat(phone.account("alice@idc").isConfirmed()).isFalse();
    assertThat(phone.open(realm.login()).approve().isConfirmed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 403, 502})
  void aProxysPageInPlaceOfTheReplyKeepsTheKey(int status) {
    realm.instead("answer", exchange -> MockRealm.reply(exchange, status, "<p>".getBytes(UTF_8)));

    assertFails(Reason.BAD_REPLY, () -> enrol("alice"));

    assertThat(phone.accounts()).hasSize(1);
  }

  @Test
  void aSecondTryAfterALostReplyFindsTheKeyStored() {
    realm.loseReplyTo("answer");
    assertFails(Reason.UNREACHABLE, () -> enrol("alice"));
    String link = realm.invite("alice");

    assertFails(Reason.ALREADY_ENROLLED, () -> phone.open(link).approve());

    assertThat(phone.account("idc").isConfirmed()).isTrue();
    assertThat(Wallet.inMemory().open(link).approve().username()).isEqualTo("alice");
  }

  @Test
  void aSecondTryReplacesAKeyThatNeverArrived() {
    realm.instead("answer", HttpExchange::close);
    assertFails(Reason.UNREACHABLE, () -> enrol("alice"));

    Account alice = enrol("alice");

    assertThat(phone.accounts()).containsExactly(alice);
  }

  @Test
  void anInvitationReplacesABlockedKey() {
    realm.keys.get(enrol("alice").key()).blocked = true;

    Account alice = enrol("alice");

    assertThat(phone.open(realm.login()).approve()).isEqualTo(alice);
  }

  @Test
  void aRenamedUsersKeyOutlivesANewUserOfTheOldName() {
    Account first = enrol("alice");
    realm.keys.get(first.key()).user = "alicia";

    Account second = enrol("alice");

    assertThat(phone.accounts()).containsExactly(first, second);
    assertThat(phone.open(realm.login()).approve(first).name()).isEqualTo("alicia@idc");
  }

  @Test
  void aRefusedEnrolmentLeavesNoAccount() {
    String link = realm.invite("alice");
    Request late = phone.open(link);
    Wallet.inMemory().open(link).approve();

    assertFails(Reason.EXPIRED, late::approve);

    assertThat(phone.accounts()).isEmpty();
  }

  @Test
  void aRefusedReplayKeepsTheKey() {
    Answer answer = phone.open(realm.invite("alice")).sign();
    Account alice = answer.send();

    assertFails(Reason.EXPIRED, answer::send);

    assertThat(phone.accounts()).containsExactly(alice);
  }

  @Test
  void aKeyStoreKeepsItsKeysAndIsToldToDestroyThem() {
    Map<String, String> chip = new HashMap<>();
    var software = new StoredKeys();
    Wallet hardware =
        phone.withKeys(
            new DeviceKeys() {
              @Override
              public NewKey generate() {
                NewKey key = software.generate();
                chip.put("alias", key.handle());
                return new NewKey("alias", key.publicKey());
              }

              @Override
              public byte[] sign(String handle, byte[] message) throws GeneralSecurityException {
                return software.sign(chip.get(handle), message);
              }

              @Override
              public void delete(String handle) {
                chip.remove(handle);
              }
            });
    Account alice = hardware.open(realm.invite("alice")).approve();

    assertThat(new String(store.read().orElseThrow(), UTF_8)).doesNotContain(chip.get("alias"));
    assertThat(hardware.open(realm.login()).approve()).isEqualTo(alice);
    assertFails(Reason.STORAGE, phone.open(realm.login())::approve).contains("another key store");
    hardware.removeDevice(alice, "Phone");
    assertThat(chip).isEmpty();
  }
}
