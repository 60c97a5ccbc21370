package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;
import org.latchkey.wallet.Device;

/** Further devices of an account, and leaving it. */
class WebDevicesIT extends WalletStory {
  private static String linkOn(WebWallet wallet) {
    return wallet.on("add-device").page().attribute("[name=link]", "value");
  }

  @Test
  void phoneScansTheCodeOfAComputersWalletAndLaterRemovesIt() throws Exception {
    var computer = new WebWallet(desktop());
    computer.open(realm.invite("alice")).fill("deviceName", "Desk").approve();
    computer.tap("home").account("alice").tap("add-device").unlock().review("add-device");
    camera.pointAt(computer.page().element(".qr-code"));
    allowCamera(true);

    phone.open(walletUrl).tap("scan").awaitScreen("enrolment").review("own-link");
    phone.fill("deviceName", "Pocket").choose("Yes, I made it").approve().on("done");
    assertThat(phone.text()).doesNotContain("this account alone");
    Tab tab = phone.approve(browser.open(shop.logIn("profile")));
    assertThat(shop.redeem(tab.goOn()).claim("preferred_username")).isEqualTo("alice");

    phone.tap("home").account("alice").tap("devices").review("devices");
    assertThat(phone.tap("remove", "Desk").text()).doesNotContain("last working device");
    assertThat(phone.tap("confirm").text()).contains("Pocket").doesNotContain("Desk");

    computer.scan(new Browser().open(shop.logIn())).approve().on("problem");
    assertThat(computer.problem()).contains("no longer knows this device");
    computer.tap("home").account("alice").tap("forget").tap("confirm").unlock().on("welcome");
    assertThat(computer.faults()).isEmpty();
  }

  @Test
  void javaWalletJoinsByTheWebWalletsLink() {
    phone.enrol(realm.invite("bob")).tap("home").account("bob").tap("add-device");
    Phone other = new Phone("Command line");

    other.wallet().open(linkOn(phone)).approveOwnLink();

    assertThat(other.account().lacksSecret()).isFalse();
    assertThat(other.logInTo(shop, "profile").claim("preferred_username")).isEqualTo("bob");
    assertThat(phone.tap("done").tap("devices").text()).contains("Command line", "Last used");
  }

  @Test
  void linkFromTheJavaWalletIsNotTheUsersOwnUnlessTheySaySo() {
    Phone first = realm.enrol("carol");
    String link = first.wallet().addDevice(first.account()).link();

    // The key to the secret is in no storage, so a reload loses it.
    phone.open(link).on("enrolment").page().reload();
    assertThat(phone.problem()).endsWith("Scan or open it again.");
    phone.open(link).fill("deviceName", "Web").approve().on("done");

    assertThat(phone.text()).contains("serves this account alone");
    assertThat(first.devices()).extracting(Device::name).containsExactly("Phone", "Web");
  }

  @Test
  void lastDeviceIsNotForgottenAndIsRemovedOnlyAfterAWarning() {
    phone.enrol(realm.invite("dave")).tap("home").account("dave");

    assertThat(phone.tap("forget").tap("confirm").problem()).contains("nothing was deleted");
    phone.tap("devices").tap("remove").review("remove-last");
    assertThat(phone.text()).contains("last working device");
    assertThat(realm.user("dave").credentials()).hasSize(1);
    phone.tap("confirm").on("welcome");

    assertThat(realm.user("dave").credentials()).isEmpty();
  }

  @Test
  void accountAtARealmThatIsGoneIsForgottenOnlyAfterASecondWarning() {
    try (Realm gone = keycloak.realmFrom("idc")) {
      phone.enrol(gone.invite("erin")).tap("home").account("erin");
    }

    phone.tap("forget").tap("confirm").review("forget-by-force");

    assertThat(phone.text()).contains(originOf(realm.url()) + " did not confirm");
    phone.tap("confirm").on("welcome");
  }
}
