package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.tests.harness.Chromium.Screen;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Tab;

/** The wallet as static files on an origin of its own: what it loads, and whom it calls. */
class FirstVisitIT extends FlowTest {
  private static final int BUDGET_BYTES = 150_000;
  private static final String SERVICE_WORKER = "service-worker.js";

  @ParameterizedTest
  @ValueSource(strings = {"screen-lock", "pin"})
  void enrolsAndLogsInWithinTheBudgetAndCallsNoThirdParty(String lock, @TempDir Path folder)
      throws Exception {
    StaticHost host = closeAfterTest(new StaticHost());
    // Without it nothing is cached, so the log-in below loads all that it needs too.
    host.files.remove(SERVICE_WORKER);
    realm.configureRequiredAction("latchkey-enrol-device", Map.of("trustedFacets", host.origin()));
    Path netLog = folder.resolve("net-log.json");
    var wallet = new WebWallet(chromium("--log-net-log=" + netLog).use(Screen.PHONE));
    if (lock.equals("screen-lock")) {
      wallet.withScreenLock();
    }

    approveWithinBudget(wallet, host, realm.invite(lock), "enrolment, " + lock);
    Tab tab = browser.open(shop.logIn());
    approveWithinBudget(wallet, host, tab.link(), "log-in, " + lock);

    assertThat(shop.redeem(tab.goOn()).claim("acr")).isEqualTo("aal2");
    assertThat(host.requests.contains("libraries/argon2.js")).isEqualTo(lock.equals("pin"));
    assertThat(wallet.faults()).isEmpty();
    wallet.page().close();
    assertThat(calledBy(host.origin(), netLog))
        .contains(host.url() + "worker.js", realm.url("latchkey/answer").toString())
        .allMatch(
            url -> url.startsWith(host.url().toString()) || url.startsWith(realm.url() + "/"));
  }

  private void approveWithinBudget(WebWallet wallet, StaticHost host, String link, String what) {
    wallet.page().open(URI.create("about:blank"));
    host.requests.clear();
    wallet.open(host.link(link));
    assertThat(host.requests).doesNotContain(SERVICE_WORKER);

    wallet.approve().on("done");
    wallet.page().await("the wish to cache", () -> host.requests.contains(SERVICE_WORKER));

    List<String> loaded = List.copyOf(host.requests);
    int bytes =
        loaded.subList(0, loaded.indexOf(SERVICE_WORKER)).stream()
            .distinct()
            .mapToInt(this::sizeFromKeycloak)
            .sum();
    System.out.printf("Up to the first approval (%s): %d bytes gzipped%n", what, bytes);
    assertThat(bytes).as(what).isLessThanOrEqualTo(BUDGET_BYTES);
  }

  private int sizeFromKeycloak(String path) {
    var request = HttpRequest.newBuilder(realm.url().resolve("/latchkey/wallet/" + path));
    return Integer.parseInt(
        Http.send(request.header("Accept-Encoding", "gzip")).orThrow().header("Content-Length"));
  }

  /** The browser's own log, which has the workers' requests too. Each event is a line. */
  private static List<String> calledBy(String origin, Path netLog) throws Exception {
    Pattern url = Pattern.compile("\"url\":\"([^\"]+)");
    return Files.readAllLines(netLog).stream()
        .filter(event -> event.contains("\"initiator\":\"" + origin + "\""))
        .flatMap(event -> url.matcher(event).results().map(found -> found.group(1)))
        .toList();
  }
}
