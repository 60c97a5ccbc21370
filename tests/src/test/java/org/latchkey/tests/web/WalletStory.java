package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.harness.Chromium.Screen;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.server.Checkout;

/**
 * The tests of a class share two browsers, a {@link #phone} and a {@link #desktop()}. Each test
 * finds them without a wallet or a cookie, and must leave no violation of the wallet's policy.
 */
abstract class WalletStory extends FlowTest {
  /** A name for the test's own server that, unlike localhost, a browser does not call secure. */
  static final String INSECURE_HOST = "wallet.test";

  private static final URI BLANK = URI.create("about:blank");

  /** It has a screen lock and a camera. */
  WebWallet phone;

  Camera camera;
  String walletUrl;
  private Chromium desktop;

  @BeforeAll
  void switchOnPhone() throws IOException {
    walletUrl = anyLink().replaceFirst("#.*", "");
    camera = new Camera(Files.createDirectories(Checkout.output("camera")));
    phone = new WebWallet(new Chromium(camera.flags()).use(Screen.PHONE));
  }

  @BeforeEach
  void wipeBrowsers() {
    wipe(phone.page());
    phone.withScreenLock();
    if (desktop != null) {
      wipe(desktop);
    }
  }

  @AfterEach
  void nothingWasBlockedOrThrown() {
    assertThat(phone.faults()).isEmpty();
  }

  @AfterAll
  void switchOff() {
    if (desktop != null) {
      desktop.close();
    }
    if (phone != null) {
      phone.page().close();
    }
  }

  /** It has neither a screen lock nor a camera. */
  final Chromium desktop() {
    if (desktop == null) {
      desktop =
          new Chromium(
              "--use-fake-device-for-media-stream=device-count=0",
              "--host-resolver-rules=MAP %s 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"
                  .formatted(INSECURE_HOST));
    }
    return desktop;
  }

  static String originOf(URI url) {
    return url.getScheme() + "://" + url.getAuthority();
  }

  final void allowCamera(boolean allowed) {
    phone.cdp(
        "Browser.setPermission",
        Map.of(
            "origin",
            originOf(URI.create(walletUrl)),
            "permission",
            Map.of("name", "camera"),
            "setting",
            allowed ? "granted" : "denied"));
  }

  /** Lets something open a tab on the phone, and turns to that until the test ends. */
  final void inNewTab(Runnable opening) {
    var driver = phone.page().driver();
    String first = driver.getWindowHandle();
    closeAfterTest(
        () -> {
          for (String tab : driver.getWindowHandles()) {
            if (!tab.equals(first)) {
              driver.switchTo().window(tab).close();
            }
          }
          phone.page().turnTo(first);
        });
    opening.run();
    phone.page().await("a new tab", () -> driver.getWindowHandles().size() == 2);
    driver.getWindowHandles().stream()
        .filter(tab -> !tab.equals(first))
        .forEach(phone.page()::turnTo);
  }

  /** Waits until that tab has closed, and turns back to the first. */
  final Chromium backInFirstTab() {
    var driver = phone.page().driver();
    // Not Chromium.await, whose failure would describe a tab that may be gone.
    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(1))
        .until(() -> driver.getWindowHandles().size() == 1);
    return phone.page().turnTo(driver.getWindowHandles().iterator().next());
  }

  /** A link of the class's realm, from which to learn where the wallet is. */
  String anyLink() {
    return browser.open(shop.logIn()).link();
  }

  private void wipe(Chromium page) {
    page.open(BLANK).speak("en");
    page.driver().executeCdpCommand("Network.clearBrowserCookies", Map.of());
    page.driver()
        .executeCdpCommand(
            "Storage.clearDataForOrigin",
            Map.of(
                "origin",
                originOf(URI.create(walletUrl)),
                "storageTypes",
                "indexeddb,local_storage"));
  }
}
