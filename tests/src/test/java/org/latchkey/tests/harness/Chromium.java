package org.latchkey.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.HeadlessChromium;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Service;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.virtualauthenticator.VirtualAuthenticator;
import org.openqa.selenium.virtualauthenticator.VirtualAuthenticatorOptions;

/**
 * A real, headless browser, for what needs JavaScript. It waits for the elements it is asked for.
 */
public final class Chromium implements Page, AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** The size of a screen, in CSS pixels. */
  public enum Screen {
    PHONE(390, 844),
    DESKTOP(1280, 900);

    private final int width;
    private final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  /** The colour scheme that the user prefers. */
  public enum Scheme {
    LIGHT,
    DARK
  }

  private final ChromeDriver driver;
  private Screen screen = Screen.DESKTOP;
  private Scheme scheme = Scheme.LIGHT;
  private String language = "en";

  /** One that outlasts a test; {@link FlowTest#chromium} gives one that does not. */
  public Chromium(String... flags) {
    Prerequisite.require(HeadlessChromium.isInstalled(), "Chromium", HeadlessChromium.PACKAGES);
    driver = HeadlessChromium.start(flags);
  }

  /** Selenium itself, for everything else. */
  public ChromeDriver driver() {
    return driver;
  }

  public Chromium open(URI url) {
    driver.get(url.toString());
    return this;
  }

  /** Shows this tab on such a screen, without reloading it. */
  public Chromium use(Screen newScreen) {
    screen = newScreen;
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            screen.width,
            "height",
            screen.height,
            "deviceScaleFactor",
            1,
            "mobile",
            screen == Screen.PHONE));
    return this;
  }

  /** Shows this tab in that scheme, without reloading it. */
  public Chromium use(Scheme newScheme) {
    scheme = newScheme;
    var preference =
        Map.of("name", "prefers-color-scheme", "value", scheme.name().toLowerCase(Locale.ROOT));
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(preference)));
    return this;
  }

  /** Sets {@code Accept-Language} and {@code navigator.languages} for this tab's next pages. */
  public Chromium speak(String languageTag) {
    language = languageTag;
    Object userAgent = driver.executeCdpCommand("Browser.getVersion", Map.of()).get("userAgent");
    driver.executeCdpCommand(
        "Emulation.setUserAgentOverride",
        Map.of("userAgent", userAgent, "acceptLanguage", language));
    return this;
  }

  /** Turns to another tab, by Selenium's handle, with the same screen, scheme and language. */
  public Chromium turnTo(String tab) {
    driver.switchTo().window(tab);
    return use(screen).use(scheme).speak(language);
  }

  /**
   * Fails if axe-core finds a serious or critical violation in the page or its frames, on any of
   * these screens (by default the current one), light or dark.
   */
  public Chromium assertAccessible(Screen... screens) {
    return check(screens.length == 0 ? List.of(screen) : List.of(screens), () -> {});
  }

  /** Checks the page on both screens, and saves it as NAME and, dark, as NAME-phone. */
  public Chromium review(String name) {
    return check(
        List.of(Screen.values()),
        () -> {
          if (screen == Screen.DESKTOP && scheme == Scheme.LIGHT) {
            screenshot(name);
          } else if (screen == Screen.PHONE && scheme == Scheme.DARK) {
            screenshot(name + "-phone");
          }
        });
  }

  private Chromium check(List<Screen> screens, Runnable afterEachLook) {
    Screen screenBefore = screen;
    Scheme schemeBefore = scheme;
    var axe = new Axe(driver);
    var violations = new ArrayList<String>();
    for (Screen each : screens) {
      use(each);
      for (Scheme look : Scheme.values()) {
        use(look);
        axe.violations(look == Scheme.LIGHT ? Axe.Rules.ALL : Axe.Rules.COLOURS)
            .forEach(found -> violations.add(each + ", " + look + ": " + found));
        afterEachLook.run();
      }
    }
    use(screenBefore).use(schemeBefore);
    if (!violations.isEmpty()) {
      throw new AssertionError("axe-core found:\n\n" + String.join("\n\n", violations));
    }
    return this;
  }

  public Chromium reload() {
    driver.navigate().refresh();
    return this;
  }

  public Chromium fill(String name, String value) {
    WebElement field = element("[name=" + name + "]");
    field.clear();
    field.sendKeys(value);
    return this;
  }

  public Chromium click(String selector) {
    element(selector).click();
    return this;
  }

  /** Waits until the browser is back at the service. */
  public Chromium awaitReturnTo(Service service) {
    return await("the return to " + service.clientId(), () -> service.isShowing(this));
  }

  public Chromium awaitState(String state) {
    return await("the state " + state, () -> has("#latchkey-hand-off[data-state=" + state + "]"));
  }

  public Chromium await(String what, Callable<Boolean> condition) {
    try {
      Awaitility.await()
          .pollInSameThread()
          .pollDelay(Duration.ZERO)
          .atMost(PATIENCE)
          .ignoreExceptionsInstanceOf(WebDriverException.class)
          .until(condition);
      return this;
    } catch (ConditionTimeoutException e) {
      throw new AssertionError("Waited in vain for " + what + " on " + this, e);
    }
  }

  /** Gives the browser a passkey store whose user is always there and verified. */
  public VirtualAuthenticator addPasskeyAuthenticator() {
    return driver.addVirtualAuthenticator(
        new VirtualAuthenticatorOptions()
            .setTransport(VirtualAuthenticatorOptions.Transport.INTERNAL)
            .setHasResidentKey(true)
            .setHasUserVerification(true)
            .setIsUserVerified(true));
  }

  /** Saves the window as {@code tests/target/screenshots/NAME.png}. */
  public Path screenshot(String name) {
    try {
      Path folder = Files.createDirectories(Checkout.output("screenshots"));
      return Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public WebElement element(String selector) {
    await(selector, () -> has(selector));
    return driver.findElement(By.cssSelector(selector));
  }

  @Override
  public URI url() {
    return URI.create(driver.getCurrentUrl());
  }

  @Override
  public String text() {
    return driver.findElement(By.tagName("body")).getText();
  }

  @Override
  public String text(String selector) {
    return element(selector).getText();
  }

  @Override
  public String attribute(String selector, String name) {
    return element(selector).getDomAttribute(name);
  }

  @Override
  public boolean has(String selector) {
    return !driver.findElements(By.cssSelector(selector)).isEmpty();
  }

  @Override
  public String toString() {
    return "%s \"%s\"".formatted(url(), text());
  }

  @Override
  public void close() {
    driver.quit();
  }
}
