package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.tests.web.NodePhone.assertFails;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.uaf.DeregistrationRequest.Target;
import org.latchkey.tests.story.Json;
import org.latchkey.wallet.MemoryStore;
import org.latchkey.wallet.MockRealm;
import org.latchkey.wallet.Wallet;

/** The web wallet's enrolments, log-ins and devices, also at a realm that misbehaves. */
class WebAccountsTest extends NodeStory {
  private MockRealm realm;

  @BeforeEach
  void startRealm() {
    realm = new MockRealm();
  }

  @AfterEach
  void stopRealm() {
    realm.close();
  }

  private String enrol(String user) {
    return phone.enrol(realm.invite(user));
  }

  private List<String> ids() {
    return phone.accounts().stream().map(account -> account.get("id").asText()).toList();
  }

  private int counter() {
    return phone.state().at("/accounts/0/counter").asInt();
  }

  @Test
  void openingAndRefusingNeedNoWalletAndMakeNone() {
    String link = realm.login();
    NodePhone.Request request = phone.open(link);

    assertThat(request.question.get("knownRealm").asBoolean()).isFalse();
    assertThat(request.question.get("accounts")).isEmpty();
    assertThat(realm.url())
        .isEqualTo(request.question.at("/realm/origin").asText() + "/realms/idc");
    request.refuse();

    assertFails("expired", () -> phone.open(link));
    assertThat(phone.index().isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 300})
  void aTextOfAnyLengthIsShownWholeAndSigned(int repeats) {
    String alice = enrol("alice");
    String text = "Log in to Ζαχαροπλαστείο. ".repeat(repeats);
    realm.login(text);

    NodePhone.Request request = phone.openCode(realm.url() + "/", " " + MockRealm.CODE);

    assertThat(request.question.get("text").asText()).isEqualTo(text);
    assertThat(request.question.at("/accounts/0/id").asText()).isEqualTo(alice);
    assertThat(request.approve().at("/account/username").asText()).isEqualTo("alice");
  }

  @Test
  void noCallCarriesWhatABrowserIsKnownByOrNeedsAPreflight() {
    enrol("alice");

    assertThat(phone.take("fetches"))
        .hasSize(2)
        .allSatisfy(
            call ->
                assertThat(((ObjectNode) call).<JsonNode>without(List.of("url", "body")))
                    .isEqualTo(
                        Json.of(
                            """
                            {'method': 'POST', 'headers': {'Accept': 'application/json'},
                             'credentials': 'omit', 'redirect': 'manual',
                             'referrerPolicy': 'no-referrer', 'cache': 'no-store'}""")));
  }

  @Test
  void eachApprovalNeedsItsOwnUnlock() {
    enrol("alice");
    assertFails("locked", () -> phone.open(realm.login()).confirm(Json.of("{}")));

    phone.open(realm.login()).approve();
    assertFails("locked", () -> phone.open(realm.login()).confirm(Json.of("{}")));
    assertThat(counter()).isOne();
  }

  @Test
  void theWalletNeverGuessesBetweenAccounts() {
    String alice = enrol("alice");
    String bob = enrol("bob");
    NodePhone.Request anyone = phone.open(realm.login());
    NodePhone.Request forBob = phone.open(realm.approval("bob"));

    assertFails("ambiguous", anyone::approve);
    assertThat(anyone.approve(Map.of("accountId", bob)).at("/account/id").asText()).isEqualTo(bob);
    assertFails("other_account", () -> forBob.approve(Map.of("accountId", alice)));
    assertThat(forBob.approve().at("/account/id").asText()).isEqualTo(bob);
  }

  @Test
  void aKeyNeverSignsForAnotherRealmOfTheSameName() {
    enrol("alice");
    try (var other = new MockRealm()) {
      JsonNode failure = assertFails("no_account", phone.open(other.login())::approve);

      assertThat(other.url()).startsWith(failure.at("/params/origin").asText() + "/");
      assertThat(other.calls).containsExactly("open");
    }
  }

  @Test
  void theKeyAndTheCounterAreSavedBeforeAnAnswerLeaves() {
    phone.closeTabAt("answer", () -> enrol("alice"));
    assertThat(phone.accounts().get(0).get("confirmed").asBoolean()).isFalse();
    phone.closeTabAt("answer", () -> phone.logIn(realm.login()));

    assertThat(phone.logIn(realm.login()).get("confirmed").asBoolean()).isTrue();
    assertThat(counter()).isEqualTo(2);
  }

  @Test
  void nothingLeavesThatCouldNotBeSaved() {
    enrol("alice");
    phone.fillStorage();
    realm.calls.clear();

    assertFails("storage_full", () -> phone.logIn(realm.login()));
    assertFails("storage_full", () -> enrol("bob"));
    assertThat(realm.calls).containsOnly("open");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 403, 502})
  void aProxysPageInPlaceOfTheReplyKeepsTheKey(int status) {
    realm.instead("answer", exchange -> MockRealm.reply(exchange, status, "<p>".getBytes(UTF_8)));

    JsonNode failure = assertFails("bad_reply", () -> enrol("alice"));

    assertThat(failure.at("/params/kept").asBoolean()).isTrue();
    assertThat(ids()).hasSize(1);
  }

  @Test
  void aRefusedEnrolmentLeavesNoAccount() {
    String link = realm.invite("alice");
    NodePhone.Request late = phone.open(link);
    Wallet.inMemory().open(link).approve();

    assertThat(assertFails("expired", late::approve).get("detail").asText()).contains("No: ");
    assertThat(ids()).isEmpty();
  }

  @Test
  void aSecondTryAfterALostReplyFindsTheKeyStored() {
    realm.loseReplyTo("answer");
    assertFails("unreachable", () -> enrol("alice"));
    NodePhone.Request again = phone.open(realm.invite("alice"));

    assertThat(again.question.at("/enrolment/alreadyEnrolled/username").asText())
        .isEqualTo("alice");
    assertFails("already_enrolled", again::approve);
    assertThat(phone.accounts().get(0).get("confirmed").asBoolean()).isTrue();
  }

  @Test
  void anOldKeyGoesOnlyWhenTheRealmSaysThatItIsDead() {
    realm.instead("answer", HttpExchange::close);
    assertFails("unreachable", () -> enrol("alice"));
    String blocked = enrol("alice");
    assertThat(ids()).containsExactly(blocked);

    realm.block("alice");
    realm.instead("calls", HttpExchange::close);
    String second = enrol("alice");
    assertThat(ids()).containsExactly(blocked, second);

    realm.block("alice");
    String third = enrol("alice");
    assertThat(ids()).containsExactly(third);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "two\nlines"})
  void aDevicesNameIsOneLine(String name) {
    NodePhone.Request request = phone.open(realm.invite("alice"));

    assertFails("bad_device_name", () -> request.approve(Map.of("deviceName", name)));
    assertThat(realm.calls).containsExactly("open");
  }

  @Test
  void aRemovedDeviceKeepsItsKeyUntilItForgetsTheAccount() {
    String alice = enrol("alice");
    NodePhone tablet = newPhone();
    String onTablet = tablet.enrol(phone.addDevice(alice));
    JsonNode devices = phone.unlocked("devices", alice);
    assertThat(devices.findValuesAsText("current")).containsExactly("true", "false");
    assertThat(tablet.unlocked("forget", onTablet, Map.of()).asBoolean()).isFalse();

    assertFails("no_device", () -> phone.unlocked("removeDevice", alice, "unknown"));
    assertThat(phone.unlocked("removeDevice", alice, devices.at("/1/id")).get("devices"))
        .hasSize(1);

    assertFails("unknown_key", () -> tablet.logIn(realm.login()));
    realm.instead("calls", HttpExchange::close);
    assertFails("unreachable", () -> tablet.unlocked("forget", onTablet, Map.of()));
    assertThat(tablet.unlocked("forget", onTablet, Map.of()).asBoolean()).isTrue();
    assertThat(tablet.accounts()).isEmpty();
  }

  @Test
  void aDeregistrationTakesNoKeyButTheOneThatTheUserGaveUp() {
    String alice = enrol("alice");
    String bob = enrol("bob");
    newPhone().enrol(phone.addDevice(alice));
    JsonNode devices = phone.unlocked("devices", alice);
    String everything = realm.deregistration(Target.everything());

    for (String device : List.of("/1/id", "/0/id")) {
      assertThat(ids()).containsExactly(alice, bob);
      // The first answer is that of the list.
      realm.alter(
          "answer", list -> realm.alter("answer", done -> done.put("deregistration", everything)));
      phone.unlocked("removeDevice", alice, devices.at(device));
    }

    assertThat(ids()).containsExactly(bob);
  }

  @Test
  void aNewDevicesLinkLeadsToThisWalletAndTheSameRealm() {
    String alice = enrol("alice");
    assertThat(phone.addDevice(alice)).startsWith(NodePhone.PAGE + "#realm=" + realm.url() + "&");

    realm.alter(
        "answer", reply -> reply.put("link", reply.get("link").asText().replace("/idc", "/idp")));
    assertFails("bad_reply", () -> phone.addDevice(alice));
  }

  @Test
  void theStateIsTheJavaWalletsAndKeepsWhatALaterVersionAdded() {
    var store = new MemoryStore();
    Wallet.of(store).open(realm.invite("alice")).approve();
    var state = (ObjectNode) Json.of(new String(store.read().orElseThrow(), UTF_8));
    state.put("later", 1).withObject("/accounts/0").put("later", 2);
    phone.load(state);

    phone.logIn(realm.login());
    enrol("bob");
    store.write(phone.state().toString().getBytes(UTF_8));

    assertThat(phone.state().findValuesAsText("later")).containsExactlyInAnyOrder("1", "2");
    Wallet java = Wallet.of(store);
    assertThat(java.accounts()).hasSize(2).allSatisfy(one -> java.open(realm.login()).approve(one));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 300})
  void aTextThatDiffersFromTheSignedOneInItsLastLetterIsRefused(int length) {
    String link = realm.login("x".repeat(length) + "a");
    realm.alter("open", reply -> reply.put("text", "x".repeat(length) + "b"));

    assertBadReply("not the text", link);
  }

  @ParameterizedTest
  @CsvSource({"/realms/idc/, /realms/idp/, appID", "'\"transaction\"', '\"other\"', not the text"})
  void anAlteredUafRequestIsRefused(String from, String to, String cause) {
    realm.alter(
        "open",
        reply -> reply.put("uafRequest", reply.get("uafRequest").asText().replace(from, to)));

    assertBadReply(cause, realm.login());
  }

  @ParameterizedTest
  @CsvSource({"uaf-call, bad_reply", "uaf-enrol, bad_reply", "something-new, unsupported"})
  void aLogInUnderAnotherKindIsRefused(String kind, String reason) {
    realm.alter("open", reply -> reply.put("kind", kind));

    assertFails(reason, () -> phone.open(realm.login()));
  }

  @Test
  void aCallNeverSignsALogInUnseen() {
    String alice = enrol("alice");
    realm.alter("calls", reply -> reply.put("kind", "uaf-login"));

    assertFails("bad_reply", () -> phone.unlocked("devices", alice));
    assertThat(counter()).isZero();
  }

  @Test
  void aRedirectIsNotFollowed() {
    realm.instead(
        "open",
        exchange -> {
          exchange.getResponseHeaders().add("Location", realm.url() + "/elsewhere");
          MockRealm.reply(exchange, 307, new byte[1]);
        });

    assertBadReply("redirect", realm.login());
    assertThat(realm.calls).containsExactly("open");
  }

  @Test
  void anEndlessReplyOrTextIsCutOff() {
    realm.instead(
        "open",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        });

    assertBadReply("larger than 1 MB", realm.login());
    assertBadReply("8192", realm.login("x".repeat(8193)));
  }

  @Test
  void aReplyThatStallsAfterItsHeadersTimesOut() {
    realm.instead(
        "open",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().flush();
        });
    phone.setTimeout(Duration.ofMillis(200));

    JsonNode failure = assertFails("unreachable", () -> phone.open(realm.login()));

    assertThat(failure.get("detail").asText()).contains("in time");
  }

  private void assertBadReply(String cause, String link) {
    assertThat(assertFails("bad_reply", () -> phone.open(link)).get("detail").asText())
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "enrol, '', username", "enrol, /device, id", "enrol, /device, name",
    "log in, '', username", "list, /devices/0, id", "list, /devices/0, name"
  })
  void aNamePastTheLimitIsNeverStored(String action, String place, String member) {
    String alice = enrol("alice");
    String name = "x".repeat(256);
    realm.alter("answer", reply -> ((ObjectNode) reply.at(place)).put(member, name));

    Executable call =
        switch (action) {
          case "enrol" -> () -> enrol("bob");
          case "log in" -> () -> phone.open(realm.login()).approve();
          default -> () -> phone.unlocked("devices", alice);
        };

    assertThat(assertFails("bad_reply", call).toString()).contains(member, "255");
    assertThat(phone.state().toString()).doesNotContain(name);
  }
}
