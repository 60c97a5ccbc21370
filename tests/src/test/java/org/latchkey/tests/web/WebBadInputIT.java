package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Service;
import org.latchkey.tests.story.Tab;

/** What goes wrong gets a sentence that says what to do, and loses nothing. */
class WebBadInputIT extends WalletStory {
  private void assertLoggedIn(Tab tab) {
    assertThat(shop.redeem(tab.goOn()).subject()).isNotEmpty();
  }

  @Test
  void codeThatIsNotOursIsNamedAndTheScanGoesOnUntilTheUserLeaves() throws Exception {
    camera.pointAtCodeOf("WIFI:S:Cafe;T:nopass;;");
    allowCamera(true);

    phone.open(walletUrl).tap("scan");

    assertThat(phone.problem()).startsWith("That is not a Latchkey code.");
    phone.on("scan").review("scan");
    String isFilming = "return (window.film ??= document.querySelector('video').srcObject).active";
    assertThat(phone.run(isFilming)).isEqualTo(true);
    assertThat(phone.tap("back").on("welcome").run(isFilming)).isEqualTo(false);
  }

  @Test
  void withoutACameraTheCodeCanBeTyped() {
    allowCamera(false);
    phone.open(walletUrl).tap("scan").awaitScreen("no-camera").review("no-camera");
    assertThat(phone.problem()).contains("may not use the camera", "type the code");
    phone.tap("type").on("code");

    var computer = new WebWallet(desktop()).open(walletUrl).tap("scan");
    assertThat(computer.problem()).isEqualTo("No camera was found. Type the code instead.");
  }

  @Test
  void expiredOrDamagedLinkSaysWhereToGetAnother() {
    String link = browser.open(shop.logIn()).link();

    assertThat(phone.open(link.substring(0, link.length() - 3)).problem()).contains("Copy all");
    timePasses(Duration.ofMinutes(3));
    assertThat(phone.open(link).review("expired").problem()).contains("Get a new code");
    phone.tap("home").on("welcome");
  }

  @Test
  void requestFromAServerWithNoAccountShowsItsRealOrigin() {
    Tab tab = browser.open(shop.logIn());

    phone.open(walletUrl).tap("type").fill("code", tab.code());
    phone.fill("address", realm.url().toString()).tap("open").on("no-account").review("no-account");

    assertThat(phone.text()).contains("no account at " + originOf(realm.url()) + ".");
    assertThat(phone.page().has("[data-action=approve]")).isFalse();
    assertThat(tab.goOn().state()).isEqualTo("waiting");
  }

  @Test
  void withoutANetworkTheQuestionWaits() throws IOException {
    Uplink network = closeAfterTest(new Uplink(realm.url()));
    var roaming = new WebWallet(chromium(network.flag())).withScreenLock();
    roaming.enrol(realm.invite("tunnel"));
    // Until the service worker holds the wallet's code, that would be missing too.
    roaming.run("return navigator.serviceWorker.ready.then(() => true)");
    roaming.page().reload();
    Tab tab = browser.open(shop.logIn());

    network.cut();
    assertThat(roaming.scan(tab).problem())
        .startsWith(originOf(realm.url()) + " cannot be reached.");
    network.mend();
    roaming.tap("retry").on("login");
    network.cut();
    assertThat(roaming.approve().on("login").problem()).contains("Check your connection");
    network.mend();
    roaming.approve().on("done");

    assertLoggedIn(tab);
  }

  @Test
  void pinStandsInForAScreenLockWithoutPrfAndAWrongOneCostsNothing() {
    phone.withPlainPasskeys().open(realm.invite("forgetful")).tap("approve").tap("use-screen-lock");
    assertThat(phone.on("new-pin").text()).contains("so it needs a PIN");
    assertThat(phone.fill("pin", "123").tap("set-pin").problem()).contains("too short");
    phone.fill("pin", WebWallet.PIN).fill("again", "another").tap("set-pin").review("new-pin");
    assertThat(phone.problem()).startsWith("The two PINs differ.");
    phone.unlock().on("done");
    Tab tab = browser.open(shop.logIn());

    phone.scan(tab).tap("approve").fill("pin", "wrong horse").tap("unlock");
    assertThat(phone.on("pin").review("pin").problem()).startsWith("That is not the PIN.");
    phone.tap("cancel").on("login");
    assertThat(tab.goOn().state()).isEqualTo("waiting");
    phone.approve().on("done");

    assertLoggedIn(tab);
  }

  @Test
  void cancelledScreenLockLeavesTheQuestion() {
    phone.enrol(realm.invite("gloved"));
    Tab tab = browser.open(shop.logIn());

    // The virtual sensor has no cancel button, and takes no finger after one that it refused.
    phone.scan(tab);
    phone.run(
        """
        navigator.credentials.get = async () => {
          delete navigator.credentials.get;
          throw new DOMException("Cancelled", "NotAllowedError");
        };
        """);
    phone.approve().on("login");
    assertThat(phone.problem()).startsWith("The wallet was not unlocked. Try again.");
    assertThat(tab.goOn().state()).isEqualTo("waiting");
    phone.approve().on("done");
    assertLoggedIn(tab);

    phone.fingerFits(false).scan(new Browser().open(shop.logIn())).approve().on("login");
    assertThat(phone.problem()).startsWith("The wallet was not unlocked.");
  }

  @Test
  void serviceNameStaysTextAndPushesNothingOutOfSight() {
    String name = "<img src=x>\u202Eknab " + "W".repeat(230);
    Service loud = realm.addService("loud", Map.of("name", name));
    phone.enrol(realm.invite("eve")).scan(browser.open(loud.logIn()));

    assertThat(phone.review("long-name").heading())
        .startsWith("Log in to <img src=x>")
        .hasSizeLessThan(80);
    assertThat(phone.text()).doesNotContain("\u202E");
    assertThat(phone.page().has("main img")).isFalse();
    String isInSight =
        """
        const { top, right, bottom } = document.querySelector(arguments[0]).getBoundingClientRect();
        return top >= 0 && right <= 390 && bottom <= 844;
        """;
    assertThat(phone.run(isInSight, ".server .address")).isEqualTo(true);
    assertThat(phone.run(isInSight, "[data-action=approve]")).isEqualTo(true);
  }

  @Test
  void insecureAddressOrOldBrowserIsToldSoAndKeepsTheLink() {
    String link = realm.invite("ancient");
    Chromium page = desktop();

    page.open(URI.create(link.replaceFirst(realm.url().getHost(), INSECURE_HOST)));
    assertThat(page.text("[data-screen=unsupported]")).contains("begins with https");

    var ageing =
        phone.cdp(
            "Page.addScriptToEvaluateOnNewDocument",
            Map.of("source", "delete Navigator.prototype.locks"));
    closeAfterTest(() -> phone.cdp("Page.removeScriptToEvaluateOnNewDocument", ageing));
    page = phone.page().open(URI.create(link));
    assertThat(page.text("[data-screen=unsupported]")).contains("too old");
    assertThat(page.assertAccessible().url().getFragment()).contains("request=");
  }

  @Test
  void policyBlocksAnInlineStyleAndTheseTestsWouldSeeIt() {
    phone.open(walletUrl).run("document.body.setAttribute('style', 'color: red')");

    assertThat(phone.faults()).singleElement().asString().contains("Content Security Policy");
  }
}
