package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;

/** The web wallet records behaviour for a real authority. */
class WebBehaviourIT extends WalletStory {
  private static final String PHRASE = "copper wind";

  @Override
  protected Realm createRealm() {
    return keycloak.realmFrom("baa");
  }

  @Test
  void userOptsInPassesAStepUpAndErasesTheProfile() {
    var hands = new Hands(phone);
    phone.enrol(realm.invite("alice")).tap("home").account("alice").tap("behaviour");
    phone.on("behaviour-consent").tap("agree");

    hands.tap(PHRASE);
    hands.type("coppi");
    assertThat(phone.on("typing").review("typing").text()).contains("1 of 20", "A slip");
    hands.type(PHRASE.repeat(19));
    assertThat(phone.awaitScreen("behaviour").review("behaviour").text())
        .contains("Added to your profile", "Ready. Samples: 20");
    phone.choose("Record my swipes");

    Tab tab = phone.approve(browser.open(shop.logIn("behaviour"))).goOn();
    assertThat(phone.scan(tab).on("behaviour-check").heading()).contains("Shop");
    hands.swipe("main");
    phone.tap("approve").on("typing");
    hands.type(PHRASE.repeat(5));
    assertThat(phone.awaitScreen("done").heading()).isEqualTo("You were recognised");
    assertThat(shop.redeem(tab.goOn()).claim("behaviour_verified")).isEqualTo("true");
    assertThat(stored())
        .contains("\"username\":\"alice\"", "latchkey-wallet.1.swipes")
        .doesNotContain(PHRASE, "keystrokes", "points", "[0,");

    phone.tap("home").account("alice").tap("behaviour").on("behaviour");
    assertThat(phone.text()).contains("Still learning. Samples: 1,");
    phone.tap("erase").tap("confirm").on("behaviour-consent");
    assertThat(phone.text()).contains("Your profile has been erased.");
    assertThat(stored()).doesNotContain("swipes");
  }

  private String stored() {
    return (String) phone.run("return (async () => { %s })()".formatted(SealedStorageIT.STORED));
  }
}
