package org.latchkey.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.server.Machine;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Service;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.virtualauthenticator.VirtualAuthenticator;
import org.openqa.selenium.virtualauthenticator.VirtualAuthenticatorOptions;

/**
 * A real, headless browser, for what needs JavaScript. It waits for the elements it is asked for.
 */
public final class Chromium implements Page, AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriver driver;

  Chromium() {
    var chromium = Machine.program("chromium");
    var chromedriver = Machine.program("chromedriver");
    Prerequisite.require(
        chromium.isPresent() && chromedriver.isPresent(), "Chromium", "chromium chromium-driver");
    var options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow().toFile())
            .addArguments(
                "--headless",
                "--window-size=1280,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
    if (Machine.isRoot()) {
      options.addArguments("--no-sandbox");
    }
    // With the driver named, Selenium neither looks for one nor downloads anything.
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver.orElseThrow().toFile())
            .withTimeout(PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
  }

  /** Selenium itself, for everything else. */
  public ChromeDriver driver() {
    return driver;
  }

  public Chromium open(URI url) {
    driver.get(url.toString());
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
