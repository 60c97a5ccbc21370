package org.latchkey.tests.demo;

import java.net.URI;
import java.util.Map;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.web.WebWallet;

/** A newcomer on the tour, whose computer has a fingerprint sensor. */
final class Stage implements AutoCloseable {
  /** Unlike a person, the virtual sensor would give the log-in page the wallet's lock, unasked. */
  private static final String NO_AUTOFILL =
      "PublicKeyCredential.isConditionalMediationAvailable = async () => false";

  private final Chromium browser = new Chromium();
  private final WebWallet wallet = new WebWallet(browser);

  Stage(URI tour) {
    browser
        .driver()
        .executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", NO_AUTOFILL));
    browser.open(tour);
    wallet.withScreenLock();
  }

  /** Turns to the page around the frames. */
  Chromium page() {
    browser.driver().switchTo().defaultContent();
    return browser;
  }

  /** Turns to the frame of the shop, its log-in pages and the counter. */
  Chromium shop() {
    return turnTo("latchkey-shop");
  }

  WebWallet wallet() {
    turnTo("latchkey-wallet");
    return wallet;
  }

  /** Goes on to the next story. */
  Stage next() {
    String path = page().attribute("#next", "href");
    browser.click("#next").await(path, () -> browser.url().getPath().equals(path));
    return this;
  }

  /** Takes the first story, from its card. Gives the pseudonym that the shop learns. */
  String signUp(String username) {
    page().click("#start-sign-up");
    shop().click("#sign-up").fill("username", username).click("input[type=submit]");
    followLink("enrolment").approve();
    return shop().text("#claim-sub");
  }

  /** Logs out of the shop, and in again as far as the wallet's question. */
  WebWallet askToLogIn() {
    shop().click("#log-out button").click("#log-in");
    return followLink("login");
  }

  /** Goes from the counter to the shop's door, and shows what it asks for. */
  void prove() {
    shop().click("#onward").click("#prove");
    followLink("showing").approve();
  }

  /** Takes the parcel's story, in a session, as far as the shop's answer. */
  void confirmPhone() {
    shop().click("#redirect");
    followLink("approval").approve();
    shop().fill("phone", "+1 202 555 0142").click("[value=send]").click("#open-phone");
    String text = turnTo("latchkey-wallet").text("#inbox .text");
    shop().fill("code", text.replaceAll("\\D", "")).click(".primary").click("[name=accept]");
  }

  /** Presses the link in the shop's frame, which has to land in the wallet's. */
  WebWallet followLink(String screen) {
    shop().click("#latchkey-link");
    return wallet().awaitScreen(screen);
  }

  private Chromium turnTo(String frame) {
    browser.driver().switchTo().frame(page().element("iframe[name=" + frame + "]"));
    return browser;
  }

  @Override
  public void close() {
    browser.close();
  }
}
