package org.latchkey.tests.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.server.Server;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Tab;
import org.latchkey.wallet.Device;

/** {@code latchkey invite} and {@code latchkey wallet}, with the sealed file, against Keycloak. */
class WalletCommandsIT extends FlowTest {
  private final Map<String, String> environment = new HashMap<>();
  private Path walletFile;
  private String typed;

  @BeforeEach
  void openTerminal(@TempDir Path folder) throws IOException {
    Server server = keycloak.server();
    Map<String, String> demo =
        Map.of(
            "url", server.url().toString(),
            "adminUser", Server.ADMIN,
            "adminPassword", server.adminPassword());
    Files.writeString(folder.resolve("demo.json"), Json.of(demo).toString());
    walletFile = folder.resolve("wallet/wallet.sealed");
    typed = "";
    environment.clear();
    environment.put("LATCHKEY_DATA", folder.toString());
    environment.put("LATCHKEY_WALLET", walletFile.getParent().toString());
    environment.put("LATCHKEY_PIN", "correct horse");
  }

  @Test
  void anInvitedUserEnrolsAndLogsIn() {
    String link =
        latchkey("invite", "alice", "--realm", realm.name(), "--attribute", "given_name=Zoë")
            .link();
    latchkey("wallet", "open", link, "--yes").done();
    latchkey("wallet", "open", link, "--yes", "--json").failed(1, "\"expired\"");

    Tab tab = browser.open(shop.logIn("profile"));
    typed = "y\n";
    Run approval = latchkey("wallet", "open", tab.link()).done();

    assertThat(approval.err()).contains("Shop", realm.url().toString(), "Approved as alice@");
    assertThat(shop.redeem(tab.goOn()).claim("given_name")).isEqualTo("Zoë");
    assertThat(realm.user("alice").credentialTypes()).hasSize(1).doesNotContain("password");
  }

  @Test
  void aDenialReachesTheService() {
    Tab tab = browser.open(shop.logIn());

    latchkey("wallet", "open", tab.link(), "--deny").done();

    assertThat(shop.error(tab.goOn())).isEqualTo("access_denied");
  }

  @Test
  void aShortCodeWorksOnceRealmAndAccountAreClear() {
    Realm other = closeAfterTest(keycloak.realmFrom("idp"));
    enrol(other, "bob");
    enrol(realm, "bob");
    enrol(realm, "carol");
    Tab tab = browser.open(shop.logIn("profile"));
    String code = tab.code().toLowerCase(Locale.ROOT);

    latchkey("wallet", "open", code, "--yes").failed(2, "which realm");
    latchkey("wallet", "open", code, "--yes", "--account", realm.name()).failed(2, "carol@");
    typed = "y\n2\n";
    latchkey("wallet", "open", code, "--account", realm.name()).done();

    assertThat(shop.redeem(tab.goOn()).claim("preferred_username")).isEqualTo("carol");
  }

  @Test
  void devicesAreAddedListedAndRemoved() throws IOException {
    enrol(realm, "dave");
    Phone phone = new Phone().enrol(latchkey("wallet", "add-device", realm.name()).link());

    JsonNode devices = latchkey("wallet", "list", "--json").json().at("/accounts/0/devices");
    assertThat(devices.findValuesAsText("name")).containsExactlyInAnyOrder("Command line", "Phone");
    assertThat(latchkey("wallet", "list").done().out()).contains("Command line (this wallet)");

    latchkey("wallet", "remove-device", realm.name(), "Watch").failed(1, "no device");
    latchkey("wallet", "remove-device", "dave@" + realm.name(), "command line").done();
    assertThat(latchkey("wallet", "list", "--json").json().get("accounts")).isEmpty();
    assertThat(phone.devices()).extracting(Device::name).containsExactly("Phone");
  }

  @Test
  void anAccountIsForgottenOnlyOnceTheRealmHasForgottenTheDevice() throws IOException {
    Phone phone = realm.enrol("erin");
    String link = phone.wallet().addDevice(phone.account()).link();
    latchkey("wallet", "open", link, "--yes", "--name", "Laptop").done();
    latchkey("wallet", "forget", realm.name()).failed(1, "still a device");

    phone.removeDevice("Laptop");

    assertThat(latchkey("wallet", "list").done().err()).contains("wallet forget");
    latchkey("wallet", "forget", realm.name()).done();
    assertThat(latchkey("wallet", "list", "--json").json().get("accounts")).isEmpty();
  }

  @Test
  void aWrongPinOrADamagedFileLosesNeitherWalletNorLogIn() throws IOException {
    enrol(realm, "frank");
    byte[] sound = Files.readAllBytes(walletFile);
    Tab tab = new Browser().open(shop.logIn());

    String pin = environment.put("LATCHKEY_PIN", "wrong horse");
    latchkey("wallet", "open", tab.link(), "--yes").failed(1, "PIN is wrong");
    assertThat(walletFile).hasBinaryContent(sound);

    environment.put("LATCHKEY_PIN", pin);
    byte[] damaged = sound.clone();
    damaged[100] ^= 1;
    Files.write(walletFile, damaged);
    latchkey("wallet", "open", tab.link(), "--yes").failed(2, "damaged");
    latchkey("wallet", "open", realm.invite("grace"), "--yes").failed(2, "damaged");
    assertThat(walletFile).hasBinaryContent(damaged);

    Files.write(walletFile, sound);
    latchkey("wallet", "open", tab.link(), "--yes").done();
    assertThat(shop.redeem(tab.goOn()).subject()).isNotEmpty();
  }

  @Test
  void keycloaksOwnRefusalsOfAnInvitationBecomeSentences() {
    String url = keycloak.server().url().toString();
    latchkey("invite", "heidi", "--realm", "absent").failed(1, "has no realm absent");

    environment.put("LATCHKEY_ADMIN_USER", "nobody");
    environment.put("LATCHKEY_ADMIN_PASSWORD", "wrong");
    latchkey("invite", "heidi", "--realm", realm.name(), "--server", url).failed(1, "nobody in");

    environment.put("LATCHKEY_ADMIN_TOKEN", "stale");
    latchkey("invite", "heidi", "--realm", realm.name(), "--server", url)
        .failed(1, "admin's token");
  }

  private void enrol(Realm where, String username) {
    latchkey("wallet", "open", where.invite(username), "--yes").done();
  }

  private Run latchkey(String... args) {
    return Run.of(environment, typed, args);
  }
}
