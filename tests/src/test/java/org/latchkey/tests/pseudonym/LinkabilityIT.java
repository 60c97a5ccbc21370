package org.latchkey.tests.pseudonym;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.server.Checkout;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Service;

/** Two services compare their records. The manual must list all that they find, and no more. */
class LinkabilityIT extends FlowTest {
  private static final Set<String> CLOCK_READINGS =
      Set.of("iat", "exp", "expires_in", "refresh_expires_in");

  @Test
  void manualListsExactlyWhatLinksTwoServicesWithinOneSingleSignOn() throws IOException {
    Service second = realm.addService("second");
    var shopOnAlice = new RecordingService(realm, shop);
    var secondOnAlice = new RecordingService(realm, second);
    logIn(shopOnAlice, enrolSignedOut("alice"), browser);
    secondOnAlice.redeem(browser.open(secondOnAlice.logIn("openid"))).logOut(browser);

    Set<String> links = links(shopOnAlice, secondOnAlice, strangerAt(second));

    assertThat(links).isEqualTo(listedInTheManual());
    assertThat(shopOnAlice.all("sid").get("logout token"))
        .isNotNull()
        .isEqualTo(secondOnAlice.all("sid").get("logout token"));
  }

  @Test
  void nothingLinksTwoSeparateLogIns() {
    Phone phone = enrolSignedOut("bob");
    Service other = realm.addService("other");
    var shopOnBob = new RecordingService(realm, shop);
    var otherOnBob = new RecordingService(realm, other);
    logIn(shopOnBob, phone, browser).logOut(browser);
    timePasses(Duration.ofSeconds(5));
    logIn(otherOnBob, phone, browser).logOut(browser);

    assertThat(links(shopOnBob, otherOnBob, strangerAt(other))).isEmpty();
  }

  /** An admin's "sign out" gives the account a not-before time, which no other account has. */
  private Phone enrolSignedOut(String username) {
    Phone phone = realm.enrol(username);
    realm.user(username).admin().post("logout", "");
    timePasses(Duration.ofSeconds(5));
    return phone;
  }

  /** The control: what a service is also told about someone else links nobody. */
  private RecordingService strangerAt(Service service) {
    timePasses(Duration.ofSeconds(5));
    var own = new Browser();
    var records = new RecordingService(realm, service);
    logIn(records, realm.enrol(Realm.unique("stranger")), own).logOut(own);
    return records;
  }

  private static RecordingService logIn(RecordingService service, Phone phone, Browser browser) {
    return service.redeem(phone.approve(browser.open(service.logIn("openid"))).goOn());
  }

  /** The members that hold a value which both were given, and the control was not. */
  private static Set<String> links(
      RecordingService one, RecordingService other, RecordingService control) {
    Set<Map.Entry<String, String>> shared = new HashSet<>(values(one));
    shared.retainAll(values(other));
    shared.removeAll(values(control));
    return shared.stream().map(Map.Entry::getKey).collect(toSet());
  }

  /** Codes and token ids are made of parts, any of which may be the link. */
  private static Set<Map.Entry<String, String>> values(RecordingService service) {
    return service.members().stream()
        .filter(member -> !CLOCK_READINGS.contains(member.getKey()))
        .flatMap(
            member ->
                Pattern.compile("[.:\"]")
                    .splitAsStream(member.getValue().toString())
                    .map(part -> Map.entry(member.getKey(), part)))
        .collect(toSet());
  }

  private static Set<String> listedInTheManual() throws IOException {
    String manual = Files.readString(Checkout.file("docs/pseudonyms.md"));
    String section = manual.split("## What still links two services")[1].split("\n#")[0];
    return Pattern.compile("(?m)^\\| `([\\w.]+)` \\|")
        .matcher(section)
        .results()
        .map(row -> row.group(1))
        .collect(toSet());
  }
}
