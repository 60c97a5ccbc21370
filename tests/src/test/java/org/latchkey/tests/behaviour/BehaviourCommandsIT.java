package org.latchkey.tests.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.wallet.Run;
import org.latchkey.wallet.MockSeal;

/** The command-line wallet against a real authority. */
class BehaviourCommandsIT extends FlowTest {
  private static final String PIN = "1234";

  private Path home;

  @Override
  protected Realm createRealm() {
    return keycloak.realmFrom("baa");
  }

  @Test
  void userOptsInPassesAStepUpAndErasesTheProfile(@TempDir Path folder) throws IOException {
    var alice = new Typist(1);
    home = folder.resolve("wallet");
    MockSeal.ensureWalletIn(home, PIN);
    String first = Files.writeString(folder.resolve("first"), alice.types(30)).toString();
    String later = Files.writeString(folder.resolve("later"), alice.types(5)).toString();
    latchkey("wallet", "open", realm.invite("alice"), "--yes").done();

    assertThat(latchkey("wallet", "behave", realm.name(), first).done().out())
        .contains("Enrolled", "keystrokes: 30 kept, ready");
    assertThat(behaviour("--erase")).contains("It will be erased at");
    assertThat(behaviour("--keep")).doesNotContain("erased");

    Tab tab = browser.open(shop.logIn("behaviour"));
    latchkey("wallet", "open", tab.link(), "--yes", "--records", later).done();
    latchkey("wallet", "open", tab.goOn().link(), "--yes").failed(1, "too few records");
    latchkey(
            "wallet",
            "open",
            tab.goOn().click("#latchkey-way-on button").link(),
            "--yes",
            "--records",
            later)
        .done();

    assertThat(shop.redeem(tab.goOn()).claim("behaviour_verified")).isEqualTo("true");
    latchkey("wallet", "behave", realm.name(), later).failed(1, "copy");
    assertThat(behaviour("--erase")).contains("keeps no behaviour");
  }

  private String behaviour(String option) {
    return latchkey("wallet", "behaviour", realm.name(), option).done().out();
  }

  private Run latchkey(String... args) {
    return Run.of(Map.of("LATCHKEY_WALLET", home.toString(), "LATCHKEY_PIN", PIN), "", args);
  }
}
