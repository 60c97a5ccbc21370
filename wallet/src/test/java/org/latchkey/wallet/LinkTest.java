package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;

import java.net.URLEncoder;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

/** The parser alone: nothing here makes a connection. */
class LinkTest {
  private static final String HANDLE = "0123456789abcdefghijABCDEFGHIJ-_";
  private static final String REALM = "https://id.example/realms/idc";
  private static final String LINK = linkTo(REALM);

  private static String linkTo(String realm) {
    return "https://wallet.example/#realm=" + realm + "&request=" + HANDLE;
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", " <%s>\r\n", "\"%s\"", "\uFEFF%s\u00A0", "%s&later=1"})
  void copyingLeavesALinkUsable(String form) {
    Link link = Link.parse(form.formatted(LINK));

    assertThat(link.realm.url()).isEqualTo(REALM);
    assertThat(link.handle).isEqualTo(HANDLE);
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:8080/realms/a, http://localhost:8080",
    "http://[::1]/realms/a, http://[::1]",
    "https://id.example:443/auth/realms/a/, https://id.example"
  })
  void theFacetIsTheRealmsOrigin(String realm, String origin) {
    assertThat(Link.parse(linkTo(realm)).realm.origin()).isEqualTo(origin);
  }

  @ParameterizedTest
  @CsvSource({
    "http://id.example/realms/a, loopback only",
    "http://localhost.id.example/realms/a, loopback only",
    "http://127.0.0.1.id.example/realms/a, loopback only",
    "https://bank.example@id.example/realms/a, user name",
    "https://id.example/realms/a?x, ?",
    "https://id.example/realms/%252e%252e, ..",
    "https://id.example/realms/a/../b, ..",
    "https://id.example/admin, /realms/NAME",
    "https://b\u0430nk.example/realms/a, host",
    "https://id.example:65536/realms/a, port",
    "file:///realms/a, https",
    "%zz, escape"
  })
  void anUnsafeRealmIsRefusedWithItsCause(String realm, String cause) {
    assertFails(Reason.BAD_LINK, () -> Link.parse(linkTo(realm))).contains(cause);
  }

  @Test
  void aBrokenLinkIsRefusedWithItsCause() {
    assertFails(Reason.BAD_LINK, () -> Link.parse(LINK.replaceAll("&.*", ""))).contains("quotes");
    assertFails(Reason.BAD_LINK, () -> Link.parse(LINK + "&realm=" + REALM)).contains("more than");
    assertFails(Reason.BAD_LINK, () -> Link.parse(LINK + " ".repeat(4096))).contains("4096");
  }

  @Property(tries = 100, seed = "1")
  void anyRealmNameSurvivesEncoding(
      @ForAll @CharRange(from = '0', to = '\u04FF') @StringLength(min = 1, max = 20) String name) {
    String url = "https://id.example/realms/" + URLEncoder.encode(name, UTF_8);

    assertThat(Link.parse(linkTo(URLEncoder.encode(url, UTF_8))).realm.name()).isEqualTo(name);
  }

  @Property(seed = "2")
  void aLinkCutAnywhereIsRefused(@ForAll("places") int length) {
    assertFails(Reason.BAD_LINK, () -> Link.parse(LINK.substring(0, length)));
  }

  @Property(tries = 500, seed = "3")
  void aDamagedLinkIsRefusedOrStillSafe(
      @ForAll("places") int place, @ForAll @StringLength(max = 3) String noise) {
    try {
      Link link = Link.parse(LINK.substring(0, place) + noise + LINK.substring(place + 1));
      assertThat(link.realm.url()).matches("https://[!-~]+/realms/[!-~]+");
      assertThat(Realm.at(link.realm.url())).isEqualTo(link.realm);
      assertThat(link.handle).hasSize(32);
    } catch (WalletException e) {
      assertThat(e.reason()).isEqualTo(Reason.BAD_LINK);
    }
  }

  @Provide
  Arbitrary<Integer> places() {
    return Arbitraries.integers()
        .between(0, LINK.length() - 1)
        .withDistribution(RandomDistribution.uniform());
  }
}
