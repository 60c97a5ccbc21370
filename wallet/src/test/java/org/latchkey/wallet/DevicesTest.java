package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.latchkey.wallet.Failures.assertFails;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;
import org.latchkey.wallet.WalletException.Reason;

class DevicesTest extends RealmStory {
  private final Account alice = enrol("alice");
  private final Wallet tablet = Wallet.inMemory().withDeviceName("Tablet");
  private final Account onTablet = tablet.open(phone.addDevice(alice).link()).approve();

  @Test
  void eachDeviceSeesBothAndKnowsItself() {
    assertThat(tablet.devices(onTablet))
        .extracting(Device::name, Device::isCurrent)
        .containsExactly(tuple("Phone", false), tuple("Tablet", true));
  }

  @Test
  void aRemovedDeviceKeepsItsKeyUntilItForgetsTheAccount() {
    assertThat(phone.removeDevice(alice, "tablet").id()).isEqualTo(onTablet.deviceId().get());

    assertFails(Reason.UNKNOWN_KEY, () -> tablet.devices(onTablet));
    assertThat(tablet.accounts()).containsExactly(onTablet);
    tablet.forget(onTablet);
    assertThat(tablet.accounts()).isEmpty();
    assertFails(Reason.NO_ACCOUNT, () -> tablet.devices(onTablet));
  }

  @Test
  void aWalletThatRemovesItselfDropsThatKeyAlone() {
    Account bob = enrol("bob");

    phone.removeDevice(alice, alice.deviceId().get());

    assertThat(phone.accounts()).containsExactly(bob);
  }

  @Test
  void aDeregistrationOfEverythingTakesNoKeyThatTheUserKept() {
    String everything = realm.deregistration(Target.everything());
    // The first answer is the listing's.
    realm.alter(
        "answer",
        list -> realm.alter("answer", result -> result.put("deregistration", everything)));

    phone.removeDevice(alice, "Tablet");

    assertThat(phone.accounts()).containsExactly(alice);
  }

  @Test
  void anUnknownOrUnclearNameRemovesNothing() {
    assertFails(Reason.NO_DEVICE, () -> phone.removeDevice(alice, "Watch")).contains("Tablet");
    realm.keys.get(alice.key()).name = "TABLET";
    assertFails(Reason.AMBIGUOUS, () -> phone.removeDevice(alice, "tablet"));

    assertThat(realm.keys).hasSize(2);
  }

  @Test
  void accountsGoByRealmUserOrId() {
    Account bob = enrol("bob@mail.test");

    assertThat(phone.accounts("idc")).containsExactly(alice, bob);
    assertThat(List.of("Bob@Mail.test@IDC", "bob@mail.test@" + realm.url(), bob.id()))
        .allSatisfy(name -> assertThat(phone.account(name)).isEqualTo(bob));
    assertFails(Reason.AMBIGUOUS, () -> phone.account("idc"));
    assertFails(Reason.NO_ACCOUNT, () -> phone.account("idp")).contains("alice@idc");
  }
}
