package org.latchkey.tests.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.latchkey.tests.server.Checkout;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** axe-core, run by the driver, so that a page's content security policy stays as it is. */
final class Axe {
  /** Which of axe's rules to run. */
  enum Rules {
    ALL,
    COLOURS
  }

  private static final String RUN =
      """
      const [coloursOnly, done] = arguments;
      // A page's scripts hear of another size or scheme with the next frame.
      if (!document.hidden) {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      }
      // A colour that is still fading in would be measured half-way.
      document.getAnimations()
        .filter((animation) => animation instanceof CSSTransition)
        .forEach((transition) => transition.finish());
      const options = { iframes: false, preload: false, resultTypes: ["violations"] };
      if (coloursOnly) {
        options.runOnly = ["color-contrast", "link-in-text-block"];
      }
      axe.run(document, options).then(
        ({ violations }) => done(violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .flatMap(({ id, impact, nodes }) => nodes.map(({ html, failureSummary }) =>
            `${id} (${impact}) in ${location.pathname}: ${html}\\n${failureSummary}`))),
        (error) => done([`axe failed: ${error}`]));
      """;

  private final ChromeDriver driver;

  Axe(ChromeDriver driver) {
    this.driver = driver;
  }

  /** The serious and critical violations in the current frame and every visible one inside it. */
  List<String> violations(Rules rules) {
    if (Boolean.TRUE.equals(driver.executeScript("return !window.axe"))) {
      driver.executeScript(source());
    }
    var violations = new ArrayList<String>();
    for (Object violation : (List<?>) driver.executeAsyncScript(RUN, rules == Rules.COLOURS)) {
      violations.add(violation.toString());
    }
    for (WebElement frame : driver.findElements(By.tagName("iframe"))) {
      if (frame.isDisplayed()) {
        driver.switchTo().frame(frame);
        try {
          violations.addAll(violations(rules));
        } finally {
          driver.switchTo().parentFrame();
        }
      }
    }
    return violations;
  }

  private static String source() {
    Path library = Checkout.file("package.json").resolveSibling("node_modules/axe-core/axe.min.js");
    Prerequisite.requireBy(Files.exists(library), "axe-core", "npm ci");
    try {
      return Files.readString(library);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
