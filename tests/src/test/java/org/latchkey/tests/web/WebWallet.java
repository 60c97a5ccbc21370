package org.latchkey.tests.web;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Page;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/**
 * A user with the web wallet before them, in whichever tab or frame the browser is turned to. They
 * lock a new wallet with the screen lock if it is offered, and otherwise with {@link #PIN}.
 */
public final class WebWallet {
  public static final String PIN = "correct horse";

  /** A dialog that waits, else the screen unless it is still at work. */
  private static final String IN_FRONT =
      """
      const screen = document.querySelector("[data-screen]:not([data-busy], [data-screen=opening])");
      const front = document.querySelector("dialog")?.dataset.dialog ?? screen?.dataset.screen;
      return location.hash ? "" : (front ?? "");
      """;

  private final Chromium page;
  private Object authenticator;

  public WebWallet(Chromium page) {
    this.page = page;
  }

  /** The browser itself, for everything else. */
  public Chromium page() {
    return page;
  }

  /** Gives this tab a fingerprint sensor: a virtual authenticator with the PRF extension. */
  public WebWallet withScreenLock() {
    return withAuthenticator(true);
  }

  /** The same, from a provider whose passkeys can log in but give no secret. */
  public WebWallet withPlainPasskeys() {
    return withAuthenticator(false);
  }

  public WebWallet withoutScreenLock() {
    if (authenticator != null) {
      cdp("WebAuthn.removeVirtualAuthenticator", Map.of("authenticatorId", authenticator));
      authenticator = null;
    }
    return this;
  }

  /** Says whether the sensor knows the finger that is put on it from now on. */
  public WebWallet fingerFits(boolean fits) {
    cdp(
        "WebAuthn.setUserVerified",
        Map.of("authenticatorId", authenticator, "isUserVerified", fits));
    return this;
  }

  private WebWallet withAuthenticator(boolean hasPrf) {
    withoutScreenLock();
    cdp("WebAuthn.enable", Map.of());
    var options =
        Map.of(
            "protocol",
            "ctap2",
            "ctap2Version",
            "ctap2_1",
            "transport",
            "internal",
            "hasResidentKey",
            true,
            "hasUserVerification",
            true,
            "isUserVerified",
            true,
            "hasPrf",
            hasPrf);
    authenticator =
        cdp("WebAuthn.addVirtualAuthenticator", Map.of("options", options)).get("authenticatorId");
    return this;
  }

  /** Goes to a link, or to the wallet's address, as a phone's camera app does. Not for a frame. */
  public WebWallet open(String link) {
    page.open(URI.create(link));
    screen();
    return this;
  }

  /** Opens the page's link, and answers nothing yet. */
  public WebWallet scan(Page asking) {
    return open(asking.link());
  }

  /** Types a short code or pastes a link, from the home screen. */
  public WebWallet type(String code) {
    return tap("type").fill("code", code).tap("open");
  }

  /** Follows an invitation, or a link from another device. */
  public WebWallet enrol(String link) {
    return open(link).on("enrolment").approve().on("done");
  }

  /** Says yes to the question on the screen, and unlocks. */
  public WebWallet approve() {
    return tap("approve").unlock();
  }

  /** Says yes to what the page asks. Returns the page. */
  public <P extends Page> P approve(P asking) {
    scan(asking).approve().on("done");
    return asking;
  }

  public <P extends Page> P deny(P asking) {
    scan(asking).tap("refuse").on("refused");
    return asking;
  }

  /** Fetches credentials, from any screen that offers to. */
  public WebWallet receive() {
    return tap("receive").unlock();
  }

  /** Goes from the home screen to an account's. */
  public WebWallet account(String username) {
    return press("//*[@data-action='account'][.//strong[.='%s']]".formatted(username))
        .on("account");
  }

  /** Presses a button, by its {@code data-action}, once it takes presses. */
  public WebWallet tap(String action) {
    return press("//*[@data-action='%s']".formatted(action));
  }

  /** Presses the button in the row of a list that holds this text. */
  public WebWallet tap(String action, String row) {
    return press("//li[contains(., '%s')]//*[@data-action='%s']".formatted(row, action));
  }

  /** Picks the radio button whose label holds this text. */
  public WebWallet choose(String label) {
    return press("//label[@class='choice'][contains(., '%s')]".formatted(label));
  }

  public WebWallet fill(String name, String value) {
    page.fill(name, value);
    return this;
  }

  /** Answers whatever the wallet asks in order to be locked or unlocked. */
  public WebWallet unlock() {
    if (screen().equals("lock")) {
      tap("use-screen-lock");
    }
    if (screen().equals("new-pin")) {
      fill("pin", PIN).fill("again", PIN).tap("set-pin");
    }
    if (screen().equals("pin")) {
      fill("pin", PIN).tap("unlock");
    }
    return this;
  }

  /** Waits until the wallet waits for the user, and names the screen or dialog in front. */
  public String screen() {
    var front = new AtomicReference<String>();
    page.await("the wallet", () -> !front.updateAndGet(last -> (String) run(IN_FRONT)).isEmpty());
    return front.get();
  }

  /** Fails unless the wallet comes to rest on that screen or dialog. */
  public WebWallet on(String name) {
    String front = screen();
    if (!front.equals(name)) {
      throw new AssertionError("Expected the screen %s, not %s: %s".formatted(name, front, page));
    }
    return this;
  }

  /** Waits for a screen that no tap of the user's brings. */
  public WebWallet awaitScreen(String name) {
    page.await("the screen " + name, () -> name.equals(run(IN_FRONT)));
    return this;
  }

  /** The text of the screen or dialog in front. */
  public String text() {
    screen();
    return page.text(page.has("dialog") ? "dialog" : "main");
  }

  public String heading() {
    screen();
    return page.text("h1");
  }

  /** The sentence that says what went wrong. */
  public String problem() {
    return page.text("[data-reason]");
  }

  /** Runs axe-core on the screen, light and dark, and saves it as wallet-NAME. */
  public WebWallet review(String name) {
    screen();
    page.screenshot("wallet-" + name);
    page.assertAccessible();
    return this;
  }

  /** What the browser has blocked, or no script has caught, since the last call. */
  public List<String> faults() {
    return page.driver().manage().logs().get("browser").getAll().stream()
        .map(entry -> entry.getMessage())
        .filter(line -> !line.contains("Failed to load resource"))
        .filter(line -> line.matches("(?s).*(Content Security Policy|Trusted|Uncaught|Error).*"))
        .toList();
  }

  public Object run(String script, Object... arguments) {
    return page.driver().executeScript(script, arguments);
  }

  Map<String, Object> cdp(String command, Map<String, Object> parameters) {
    return page.driver().executeCdpCommand(command, parameters);
  }

  private WebWallet press(String path) {
    screen();
    By control = By.xpath(path + "[not(@disabled or @aria-disabled)]");
    page.await(
        path,
        () -> {
          WebElement found = page.driver().findElement(control);
          // Selenium would scroll it no further than under the dock.
          run("arguments[0].scrollIntoView({block: 'center'})", found);
          found.click();
          return true;
        });
    screen();
    return this;
  }
}
