package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.Chromium;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.openqa.selenium.Keys;

/** Signing up and logging in with the web wallet. */
class WebLogInIT extends WalletStory {
  private String whoLogsIn(Tab tab) {
    return shop.redeem(tab.goOn()).claim("preferred_username");
  }

  @Test
  void newcomerSignsUpAndThenScansTheCodeToLogIn() throws Exception {
    Chromium page = desktop().open(shop.logIn());
    page.click("#kc-registration a").fill("username", "alice").click("input[type=submit]");
    phone.scan(page.awaitState("waiting")).on("enrolment").review("enrolment");
    phone.fill("deviceName", "Blue phone").tap("approve").on("lock").review("lock");
    phone.unlock().on("done").review("enrolled");
    Tokens signedUp = shop.redeem(page.awaitReturnTo(shop));

    camera.pointAt(page.open(shop.logOut(signedUp)).open(shop.logIn()).element("#latchkey-qr"));
    allowCamera(true);
    phone.tap("home").on("home");
    phone.run(
        """
        const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
        navigator.mediaDevices.getUserMedia = async (wish) => (window.film = await ask(wish));
        """);
    phone.tap("scan").awaitScreen("login").review("log-in");
    assertThat(phone.run("return film.active")).as("the camera is on").isEqualTo(false);
    assertThat(phone.heading()).isEqualTo("Log in to Shop?");
    assertThat(phone.text())
        .contains("Log in to Shop (localhost", "As alice", realm.url().getAuthority());
    phone.page().review("wallet-log-in-any-width");

    // One tap, and the finger on the sensor.
    phone.tap("approve").on("done").review("done");

    Tokens loggedIn = shop.redeem(page.awaitReturnTo(shop));
    assertThat(loggedIn.subject()).isEqualTo(signedUp.subject());
    assertThat(loggedIn.claim("acr")).isEqualTo("aal2");
    assertThat(realm.user("alice").credentials().get(0).get("userLabel").asText())
        .isEqualTo("Blue phone");
  }

  @Test
  void refusalReachesTheServiceAndNeedsNoUnlock() {
    phone.enrol(realm.invite("wary")).fingerFits(false);
    Chromium page = desktop().open(shop.logIn());

    phone.deny(page).awaitState("refused").click("#latchkey-continue button");

    assertThat(shop.error(page.awaitReturnTo(shop))).isEqualTo("access_denied");
    assertThat(phone.review("refused").heading()).isEqualTo("You refused");
  }

  @Test
  void shortCodeGoesToTheChosenServerAndTheChosenAccountAnswers() {
    Realm other = closeAfterTest(keycloak.realmFrom("idp"));
    phone.enrol(realm.invite("work")).enrol(realm.invite("leisure")).enrol(other.invite("pupil"));
    Tab tab = browser.open(shop.logIn("profile"));

    phone.tap("home").type(tab.code().toLowerCase(Locale.ROOT)).review("code");
    assertThat(phone.problem()).isEqualTo("Say which server the code is from.");
    phone.choose("University").tap("open");
    assertThat(phone.problem()).startsWith("That code is not known there.");
    phone.choose(realm.admin().get("").get("displayName").asText()).tap("open").on("login");
    assertThat(phone.tap("approve").review("accounts").problem())
        .isEqualTo("Choose an account first.");
    assertThat(phone.text()).doesNotContain("pupil");
    phone.choose("leisure").approve().on("done");

    assertThat(whoLogsIn(tab)).isEqualTo("leisure");
  }

  @Test
  void onOnePhoneTheWalletClosesItsTabAndTheLogInGoesOn() {
    // A virtual sensor belongs to one tab.
    phone.withoutScreenLock().enrol(realm.invite("mobile"));
    Chromium page = phone.page().open(shop.logIn("profile"));

    inNewTab(() -> page.click("#latchkey-link"));
    phone.on("login").tap("approve").on("pin").fill("pin", WebWallet.PIN + Keys.ENTER);

    Tokens tokens = shop.redeem(backInFirstTab().awaitReturnTo(shop));
    assertThat(tokens.claim("preferred_username")).isEqualTo("mobile");
  }

  @Test
  void onOnePhoneAnEnrolmentsTabStaysUntilTheUserIsDone() {
    phone.withoutScreenLock().open(walletUrl);
    inNewTab(() -> phone.run("open(arguments[0])", realm.invite("reader") + "&here=1"));
    phone.on("enrolment").run("window.closes = 0; window.close = () => closes++");

    phone.approve().on("done").review("enrolled-here");

    assertThat(phone.run("return closes")).isEqualTo(0L);
    assertThat(phone.tap("home").run("return closes")).isEqualTo(1L);
  }

  @Test
  void invitationIsInNoStorage() {
    String link = realm.invite("guarded");

    phone.open(link).on("enrolment");

    assertThat((String) phone.run("return JSON.stringify([sessionStorage, history.state])"))
        .doesNotContain(link.replaceFirst(".*request=", ""));
    phone.page().reload();
    assertThat(phone.problem()).endsWith("Scan or open it again.");
  }

  @Test
  void eachEnrolmentAsksToKeepTheWalletAndSaysIfItMayBeErased() {
    String link = realm.invite("late");
    phone.open(link).on("enrolment");
    phone.run(
        """
        Object.assign(window, { asked: 0, grants: false });
        navigator.storage.persist = async () => ++asked && grants;
        navigator.storage.persisted = async () => grants;
        """);
    new Phone("Quicker").wallet().open(link).approve();

    phone.approve().on("problem");
    assertThat(phone.run("return asked")).as("after a failure").isEqualTo(1L);

    phone.tap("home").type(realm.invite("punctual")).approve().on("done");
    assertThat(phone.text()).contains("may erase the wallet");
    phone.run("grants = true");
    phone.tap("home").type(realm.invite("lucky")).approve().on("done");
    assertThat(phone.text()).doesNotContain("erase");
    assertThat(phone.run("return asked")).isEqualTo(3L);
  }

  @Test
  void linkLeavesTheAddressAndTheHistoryButOutlastsAReload() {
    phone.enrol(realm.invite("restless"));
    Tab tab = browser.open(shop.logIn("profile"));

    phone.scan(tab).page().reload();

    // Chromium also notes how each entry was first reached, which no page can change.
    assertThat((List<?>) phone.cdp("Page.getNavigationHistory", Map.of()).get("entries"))
        .extracting("url", String.class)
        .contains(walletUrl)
        .noneMatch(url -> url.contains("#"));
    assertThat(phone.on("login").run("return document.activeElement.tagName")).isEqualTo("H1");
    phone.approve().on("done").page().reload();
    assertThat(phone.on("home").run("return sessionStorage.length")).isEqualTo(0L);
    assertThat(whoLogsIn(tab)).isEqualTo("restless");
  }

  @Test
  void tapThatLandsAsANewRequestAppearsApprovesNothing() {
    phone.enrol(realm.invite("hasty")).scan(browser.open(shop.logIn()));
    Tab intruder = browser.open(realm.addService("other", "{'name': 'Other'}").logIn());
    phone.run(
        """
        new MutationObserver((_, watch) => {
          const button = document.querySelector("[data-screen] [data-action=approve]");
          if (button) {
            watch.disconnect();
            button.click();
            window.tapped = true;
          }
        }).observe(document.querySelector("main"), { childList: true });
        """);

    phone.scan(intruder).on("login");

    assertThat(phone.run("return window.tapped")).isEqualTo(true);
    assertThat(phone.heading()).isEqualTo("Log in to Other?");
    assertThat(intruder.goOn().state()).isEqualTo("waiting");
  }

  @Test
  void changeToTheAccountIsApprovedByName() {
    phone.enrol(realm.invite("careful"));
    Tab tab = browser.open(shop.logIn(Map.of("kc_action", "latchkey-enrol-device")));

    phone.scan(phone.approve(tab).goOn()).on("approval").review("approval");

    assertThat(phone.text()).contains("Change your account: add a device");
    phone.approve().on("done");
    assertThat(phone.scan(tab.goOn()).problem()).startsWith("This is already a device of careful");
  }

  @Test
  void germanBrowserGetsGermanAloneUntilTheUserChoosesOtherwise() {
    phone.page().speak("de-AT");
    phone.enrol(realm.invite("jutta")).scan(browser.open(shop.logIn())).review("german");

    assertThat(phone.heading()).isEqualTo("Bei Shop anmelden?");
    assertThat(phone.page().attribute("html", "lang")).isEqualTo("de");
    var loaded =
        (List<?>) phone.run("return performance.getEntriesByType('resource').map(e => e.name)");
    assertThat(loaded.toString()).contains("messages/de.js").doesNotContain("messages/en.js");

    phone.approve().tap("home").tap("settings").page().click("option[value=en]");
    assertThat(phone.heading()).isEqualTo("Settings");
    phone.page().reload();
    assertThat(phone.review("settings").text()).contains("Your screen lock", "private window");
  }

  @Test
  void lockIsChangedAndTheWalletErased() {
    phone.open(walletUrl).on("welcome").review("welcome");
    phone.type(realm.invite("fickle")).on("enrolment").approve().tap("home").tap("settings");

    phone.tap("change-lock").tap("use-pin").unlock();
    assertThat(phone.text()).contains("The lock has been changed", "A PIN");
    Tab tab = browser.open(shop.logIn("profile"));
    phone.fingerFits(false).scan(tab).tap("approve").on("pin").unlock().tap("home");
    assertThat(whoLogsIn(tab)).isEqualTo("fickle");

    phone.tap("settings").tap("erase").tap("cancel").tap("back").on("home");
    phone.tap("settings").tap("erase").review("erase").tap("confirm").on("welcome");
    assertThat(phone.text()).contains("The wallet has been erased");
  }
}
