package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.latchkey.wallet.Failures.assertFails;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

class SecretsTest extends CredentialStory {
  private final Wallet tablet = Wallet.inMemory();

  private WalletSecret secretOf(Account account) {
    return WalletState.parse(store.read().get()).secrets().of(account).get();
  }

  @Test
  void theSecretIsSavedBeforeTheIssuerCanPinIt() {
    Account alice = enrol(idc, "alice");
    idc.realm.loseReplyTo("commit");
    assertFails(Reason.UNREACHABLE, () -> phone.receive(alice));
    assertThat(idc.pins).containsKey("alice");

    assertThat(phone.receive(alice).received()).hasSize(2);
  }

  @Test
  void realmsShareASecretAndTwoUsersOfOneRealmDoNot() {
    Account alice = receive(idc, "alice");

    assertThat(secretOf(receive(idp, "alice"))).isEqualTo(secretOf(alice));
    assertThat(secretOf(receive(idc, "bob"))).isNotEqualTo(secretOf(alice));
  }

  @Test
  void aSecretWaitsForItsUserToEnrolAgainAndServesNoOther() {
    Account alice = receive(idc, "alice");
    Account bob = receive(idc, "bob");
    phone.removeDevice(bob, bob.deviceId().get());
    phone.forget(alice);
    idc.users.put("carol", idc.users.get("alice"));
    assertThat(stored()).doesNotContain("1969-07-20");

    receive(idc, "carol");
    receive(idc, "bob");
    receive(idc, "alice");

    assertThat(idc.pins.values()).hasSize(3).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource
  void aSecondDeviceHasTheSamePseudonyms(Stack stack) {
    Account alice = enrol(idc, "alice");
    String link = phone.addDevice(alice).link();
    verifier.wantsPseudonym = true;

    tablet.receive(tablet.open(link).approve());
    phone.receive(alice);
    tablet.open(verifier.over18()).approve(stack);
    phone.open(verifier.over18()).approve(stack);

    assertThat(verifier.learnt.get(0).pseudonym())
        .isPresent()
        .isEqualTo(verifier.learnt.get(1).pseudonym());
    assertThat(String.join("\n", idc.realm.seen))
        .contains("parcel")
        .doesNotContain(secretOf(alice).encode(), Link.parse(link).key.get().bytes().toBase64Url());
  }

  @Test
  void aSecretFromTheUsersOwnLinkBecomesTheDefaultOnlyWhereNoneIsInUse() {
    Account onTablet = tablet.open(idc.realm.invite("bob")).approve();
    Account bob = phone.open(tablet.addDevice(onTablet).link()).approveOwnLink();
    Wallet laptop = Wallet.inMemory();
    Account onLaptop = laptop.open(idc.realm.invite("alice")).approve();
    Account alice = phone.open(laptop.addDevice(onLaptop).link()).approveOwnLink();

    assertThat(secretOf(receive(idp, "alice")))
        .isEqualTo(secretOf(bob))
        .isNotEqualTo(secretOf(alice));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kept", "used", "forgotten", "enrolled again"})
  void aSecretThatNobodyVouchedForServesItsAccountAlone(String fate) {
    idp.users.put("guest", idp.users.get("alice"));
    Account alice = enrol(idc, "alice");
    Request request = phone.open(linkOfAnotherWallet(idp, "guest"));
    assertThat(request.bringsSecret()).isTrue();
    Account guest = request.approve();
    WalletSecret planted = secretOf(guest);
    assertThat(guest.hasForeignSecret()).isTrue();

    switch (fate) {
      case "used" -> phone.receive(guest);
      case "forgotten" -> phone.forget(guest);
      case "enrolled again" -> {
        phone.forget(guest);
        assertThat(secretOf(receive(idp, "guest"))).isEqualTo(planted);
      }
      default -> {}
    }
    phone.receive(alice);

    assertThat(secretOf(alice)).isNotEqualTo(planted).isEqualTo(secretOf(receive(idp, "alice")));
  }

  @Test
  void aForeignSecretStaysSoOnTheUsersNextDevice() {
    Account onTablet = tablet.open(linkOfAnotherWallet(idp, "guest")).approve();

    Account guest = phone.open(tablet.addDevice(onTablet).link()).approveOwnLink();

    assertThat(guest.hasForeignSecret()).isTrue();
    assertThat(secretOf(receive(idc, "alice"))).isNotEqualTo(secretOf(guest));
  }

  @Test
  void aUsersOwnSecondDeviceCombinesTheCredentialsOfTwoRealms() {
    Account identity = tablet.open(idc.realm.invite("alice")).approve();
    tablet.receive(identity);
    tablet.receive(tablet.open(idp.realm.invite("alice")).approve());

    phone.receive(phone.open(tablet.addDevice(identity).link()).approveOwnLink());
    receive(idp, "alice");
    phone.open(verifier.studentOver18()).approve();

    assertThat(verifier.learnt).hasSize(1);
  }

  @Test
  void anInvitationIsNobodysOwnLink() {
    Request request = phone.open(idc.realm.invite("alice"));

    assertThat(request.bringsSecret()).isFalse();
    assertThrows(IllegalStateException.class, request::approveOwnLink);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPinnedSecretOutlivesAWrongOneFromAnotherDevice(boolean triesTheWrongOne) {
    verifier.wantsPseudonym = true;
    Account first = receive(idc, "alice");
    phone.open(verifier.over18()).approve();
    phone.forget(first);
    Account added = phone.open(linkOfAnotherWallet(idc, "alice")).approveOwnLink();
    if (triesTheWrongOne) {
      assertFails(Reason.WRONG_SECRET, () -> phone.receive(added)).contains("earlier secret");
    }
    phone.removeDevice(added, added.deviceId().get());

    Account invited = receive(idc, "alice");
    phone.open(verifier.over18()).approve();

    assertThat(verifier.learnt.get(1).pseudonym())
        .isPresent()
        .isEqualTo(verifier.learnt.get(0).pseudonym());
    assertThat(secretOf(receive(idp, "alice"))).isEqualTo(secretOf(invited));
  }

  @Test
  void aSecretWhosePinWentUnconfirmedIsTriedOnceTheOtherIsRefused() {
    Account first = enrol(idc, "alice");
    idc.realm.loseReplyTo("commit");
    assertFails(Reason.UNREACHABLE, () -> phone.receive(first));
    phone.forget(first);
    Account added = phone.open(linkOfAnotherWallet(idc, "alice")).approveOwnLink();
    assertFails(Reason.WRONG_SECRET, () -> phone.receive(added));
    phone.forget(added);

    assertThat(phone.receive(enrol(idc, "alice")).received()).hasSize(2);
  }

  @Test
  void afterAResetTheSecretThatWasAcceptedLastIsPreferred() {
    phone.forget(receive(idc, "alice"));
    idc.pins.clear();
    Account added = phone.open(linkOfAnotherWallet(idc, "alice")).approveOwnLink();
    phone.receive(added);
    phone.forget(added);

    assertThat(phone.receive(enrol(idc, "alice")).received()).hasSize(2);
  }

  /** From a wallet that was enrolled by invitation, and so has a secret of its own. */
  private static String linkOfAnotherWallet(MockIssuer issuer, String user) {
    Wallet other = Wallet.inMemory();
    return other.addDevice(other.open(issuer.realm.invite(user)).approve()).link();
  }

  @ParameterizedTest
  @CsvSource({"parcel lost", "parcel altered", "key lost", "reply lost"})
  void aSecretThatDidNotArriveIsNeverReplacedUnasked(String mishap) {
    String link = phone.addDevice(enrol(idc, "alice")).link();
    Request enrolment =
        tablet.open(mishap.equals("key lost") ? link.replaceAll("&key=.*", "") : link);
    switch (mishap) {
      case "parcel lost" -> idc.realm.alter("answer", result -> result.remove("parcel"));
      case "parcel altered" ->
          idc.realm.alter("answer", result -> result.put("parcel", "A".repeat(82)));
      case "reply lost" -> idc.realm.loseReplyTo("answer");
      default -> {}
    }
    if (mishap.equals("reply lost")) {
      assertFails(Reason.UNREACHABLE, enrolment::approve);
    } else {
      assertThat(enrolment.approve().lacksSecret()).isTrue();
    }
    Account alice = tablet.account("idc");

    assertThat(tablet.open(idc.realm.login()).approve()).isEqualTo(alice);
    assertFails(Reason.NO_SECRET, () -> tablet.receive(alice)).contains("add it again");
    assertThat(Wallet.inMemory().open(tablet.addDevice(alice).link()).approve().lacksSecret())
        .isTrue();
    assertThat(idc.pins).isEmpty();

    tablet.giveUpMissingSecret(alice);
    assertThat(tablet.receive(alice).received()).hasSize(2);
  }

  @Test
  void aLinkWhoseKeyIsCutShortIsNotSpent() {
    String link = phone.addDevice(enrol(idc, "alice")).link();

    assertFails(Reason.BAD_LINK, () -> tablet.open(link.substring(0, link.length() - 3)))
        .contains("key");

    assertThat(tablet.open(link).approve().lacksSecret()).isFalse();
  }

  @Test
  void aDeviceWithTheWrongSecretIsMendedByAddingItAgain() {
    Account alice = receive(idc, "alice");
    Account invited = tablet.open(idc.realm.invite("alice")).approve();
    assertFails(Reason.WRONG_SECRET, () -> tablet.receive(invited))
        .contains("add it again")
        .doesNotContain("earlier secret");

    tablet.removeDevice(invited, invited.deviceId().get());
    Account added = tablet.open(phone.addDevice(alice).link()).approve();

    assertThat(tablet.receive(added).received()).hasSize(2);
  }
}
