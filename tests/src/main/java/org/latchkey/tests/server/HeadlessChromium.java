package org.latchkey.tests.server;

import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the machine's own Chromium, which can then reach loopback and nothing else. */
public final class HeadlessChromium {
  /** Debian's. */
  public static final String PACKAGES = "chromium chromium-driver";

  private static final String BROWSER = "chromium";
  private static final String DRIVER = "chromedriver";

  /** Warns of a missing typed DevTools API, which nothing here uses. Held, or its level is lost. */
  private static final Logger CDP_FINDER =
      Logger.getLogger("org.openqa.selenium.devtools.CdpVersionFinder");

  private HeadlessChromium() {}

  public static boolean isInstalled() {
    return Machine.program(BROWSER).isPresent() && Machine.program(DRIVER).isPresent();
  }

  public static ChromeDriver start(String... flags) {
    CDP_FINDER.setLevel(Level.SEVERE);
    var options =
        new ChromeOptions()
            .setBinary(Machine.program(BROWSER).orElseThrow().toFile())
            .addArguments(
                "--headless",
                "--window-size=1280,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-extensions",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1")
            .addArguments(flags);
    if (Machine.isRoot()) {
      options.addArguments("--no-sandbox");
    }
    // With the driver named, Selenium neither looks for one nor downloads anything.
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Machine.program(DRIVER).orElseThrow().toFile())
            .withTimeout(Duration.ofSeconds(60))
            .build();
    return new ChromeDriver(service, options);
  }

  /** Every process of the browsers that this JVM started. */
  public static List<ProcessHandle> processes() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith(DRIVER))
        .flatMap(ProcessHandle::descendants)
        .toList();
  }
}
