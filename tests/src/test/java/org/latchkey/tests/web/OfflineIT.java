package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Tab;
import org.openqa.selenium.WindowType;

/** Installing, starting without the wallet's host, and moving from one version to the next. */
class OfflineIT extends WalletStory {
  private static final String WHOLE_VERSIONS =
      """
      return caches.keys()
        .then((names) => Promise.all(names.map((cacheName) => caches.match("files.json", { cacheName }))))
        .then((lists) => Promise.all(lists.filter(Boolean).map((list) => list.json())))
        .then((lists) => lists.map(({ version }) => version));
      """;

  private StaticHost host;

  @BeforeEach
  void hostTheWallet() throws IOException {
    host = closeAfterTest(new StaticHost());
  }

  @Test
  void keycloaksCopyIsInstallableAndCached() {
    phone.open(walletUrl).on("welcome");

    assertThat(phone.cdp("Page.getInstallabilityErrors", Map.of()))
        .containsEntry("installabilityErrors", List.of());
    awaitCached();
  }

  @Test
  void startsAndApprovesWhileItsHostIsDown() {
    realm.configureRequiredAction("latchkey-enrol-device", Map.of("trustedFacets", host.origin()));
    phone.enrol(host.link(realm.invite("traveller")));
    awaitCached();
    host.close();

    assertThat(start().on("home").text()).contains("traveller");
    Tab tab = browser.open(shop.logIn());
    phone.open(host.link(tab.link())).approve().on("done");

    assertThat(shop.redeem(tab.goOn()).claim("acr")).isEqualTo("aal2");
  }

  @Test
  void newVersionIsUsedOnceItIsWholeAndNeverByAnOpenPage() throws Exception {
    start();
    awaitCached();
    String first = versionAtNextStart();
    byte[] styles = host.files.put("wallet.css", "/* Not uploaded yet. */".getBytes(UTF_8));
    publish("second");

    awaitUpdates(() -> host.requests.stream().filter("wallet.css"::equals).count() >= 2);
    assertThat(versionAtNextStart()).isEqualTo(first);

    host.files.put("wallet.css", styles);
    awaitUpdates(() -> wholeVersions().size() == 2);
    assertThat(load("version.js?again")).isEqualTo(first);

    var driver = phone.page().driver();
    String oldTab = driver.getWindowHandle();
    inNewTab(() -> driver.switchTo().newWindow(WindowType.TAB));
    assertThat(versionAtNextStart()).isEqualTo("second");
    assertThat(wholeVersions()).containsExactly("second");
    phone.page().turnTo(oldTab);
    assertThat(load("version.js?later")).isEqualTo("refused");
  }

  @Test
  void workerOfAnotherVersionRefusesThePage() throws Exception {
    host.files.remove("service-worker.js");
    start();

    publish("second");
    phone.open(host.link(anyLink())).on("problem");

    assertThat(phone.problem()).contains("reload the page");
  }

  @Test
  void cachedCopyRetiresWhenItsHostSaysThatTheWalletHasMoved() {
    start();
    awaitCached();

    host.statusOfMissingFiles = 410;
    host.files.clear();
    host.silentDuring(() -> start().on("welcome"));

    phone.page().await("the end of the cache", () -> wholeVersions().isEmpty());
    assertThat(phone.run("return navigator.serviceWorker.getRegistration()")).isNull();
    phone.page().open(URI.create("about:blank"));
    phone.page().open(host.url());
    assertThat(phone.page().has("[data-screen]")).isFalse();
  }

  private WebWallet start() {
    phone.page().open(URI.create("about:blank"));
    return phone.open(host.url().toString());
  }

  private String versionAtNextStart() {
    start();
    return load("version.js");
  }

  /** A query makes it a module that the page has not loaded yet. */
  private String load(String module) {
    return (String)
        phone.run(
            "return import(arguments[0]).then(({ VERSION }) => VERSION, () => 'refused')",
            host.url() + module);
  }

  private List<Object> wholeVersions() {
    return List.copyOf((List<?>) phone.run(WHOLE_VERSIONS));
  }

  private void awaitCached() {
    phone.run("return navigator.serviceWorker.ready.then(() => true)");
    assertThat(wholeVersions()).hasSize(1);
  }

  /** Asks for an update until this holds. One that is under way takes in further wishes. */
  private void awaitUpdates(Callable<Boolean> condition) {
    host.requests.clear();
    phone
        .page()
        .await(
            "an update",
            () -> {
              phone.run("navigator.serviceWorker.controller.postMessage('update')");
              return condition.call();
            });
  }

  /** As packaging would, for a wallet that differs in nothing else. */
  private void publish(String version) throws Exception {
    byte[] module = "export const VERSION = '%s';".formatted(version).getBytes(UTF_8);
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(module);
    var list = (ObjectNode) Json.of(new String(host.files.get("files.json"), UTF_8));
    list.put("version", version)
        .withObject("/files")
        .put("version.js", "sha256-" + Base64.getEncoder().encodeToString(digest));
    host.files.put("version.js", module);
    host.files.put("files.json", list.toString().getBytes(UTF_8));
  }
}
