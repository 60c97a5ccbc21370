package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.latchkey.wallet.WalletException.Reason.EXPIRED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.Bytes;
import org.latchkey.tests.story.Browser;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Json;
import org.latchkey.tests.story.Phone;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Tab;
import org.latchkey.wallet.Answer;

/** What the wallet's routes make of messages that are not what they should be. */
class BadInputIT extends DeviceTest {
  private Phone phone;

  @BeforeAll
  void enrolAlice() {
    phone = realm.enrol("alice");
  }

  private Reply answer(String handle, String uafResponse) {
    return Http.post(
        realm.url("latchkey/answer"), Map.of("handle", handle, "uafResponse", uafResponse));
  }

  private static UnaryOperator<String> assertion(UnaryOperator<byte[]> spoil) {
    return message -> {
      JsonNode json = Json.of(message);
      var entry = (ObjectNode) json.at("/0/assertions/0");
      byte[] spoilt = spoil.apply(Bytes.fromBase64Url(entry.get("assertion").asText()).toArray());
      entry.put("assertion", Bytes.copyOf(spoilt).toBase64Url());
      return json.toString();
    };
  }

  private static UnaryOperator<String> finalChallenge(String member, String value) {
    return message -> {
      var response = (ObjectNode) Json.of(message).get(0);
      byte[] sent = Bytes.fromBase64Url(response.get("fcParams").asText()).toArray();
      JsonNode changed = Json.merge(new String(sent), Map.of(member, value));
      return "[" + response.put("fcParams", Bytes.utf8(changed.toString()).toBase64Url()) + "]";
    };
  }

  private static byte[] withLastBitFlipped(byte[] bytes) {
    bytes[bytes.length - 1] ^= 1;
    return bytes;
  }

  static Stream<Arguments> spoilings() {
    UnaryOperator<String> halved = message -> message.substring(0, message.length() / 2);
    return Stream.of(
        arguments("uaf_bad_signature", 1498, assertion(BadInputIT::withLastBitFlipped)),
        arguments("uaf_malformed", 1498, assertion(bytes -> Arrays.copyOf(bytes, 100))),
        arguments("uaf_malformed", 1498, assertion(bytes -> Arrays.copyOf(bytes, 5000))),
        arguments("uaf_unreadable", 1400, halved),
        arguments("uaf_untrusted_facet", 1498, finalChallenge("facetID", "https://x.example")),
        arguments("uaf_wrong_app_id", 1498, finalChallenge("appID", "https://x.example/facets")),
        arguments("uaf_wrong_challenge", 1491, finalChallenge("challenge", "A".repeat(32))),
        arguments("uaf_wrong_final_challenge", 1498, finalChallenge("note", "added")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spoilings")
  void spoiltAnswerSpendsTheCodeAndChangesNothingElse(
      String eventError, int uafStatus, UnaryOperator<String> spoil) {
    Tab tab = browser.open(shop.logIn());
    Answer genuine = phone.scan(tab).sign();
    List<JsonNode> before = keycloak.sql("select * from LATCHKEY_UAF_KEY order by ID");

    Reply reply = answer(genuine.handle(), spoil.apply(genuine.uafResponse()));

    assertThat(reply.status()).isBetween(400, 403);
    assertThat(reply.json().get("uafStatus").asInt()).isEqualTo(uafStatus);
    assertThat(errors(realm.events("LOGIN_ERROR"))).first().isEqualTo(eventError);
    assertThat(keycloak.sql("select * from LATCHKEY_UAF_KEY order by ID")).isEqualTo(before);
    refused(EXPIRED, genuine::send);
    assertThat(tab.goOn().state()).isEqualTo("failed");
    assertThat(shop.isShowing(phone.approve(tab.goOn()).goOn())).isTrue();
  }

  @Test
  void replayedAnswerIsRefusedAndBlocksNobody() {
    Answer recorded = phone.scan(browser.open(shop.logIn())).sign();
    recorded.send();
    Tab thiefs = new Browser().open(shop.logIn());

    Reply again = answer(recorded.handle(), recorded.uafResponse());
    String moved = recorded.uafResponse().replace(recorded.handle(), handleOf(thiefs));
    Reply elsewhere = answer(handleOf(thiefs), moved);

    assertThat(again.status()).isEqualTo(410);
    assertThat(List.of(again, elsewhere))
        .allSatisfy(reply -> assertThat(reply.json().get("uafStatus").asInt()).isEqualTo(1491));
    assertThat(errors(realm.events("LOGIN_ERROR")))
        .startsWith("uaf_wrong_challenge", "expired_code");
    assertThat(thiefs.goOn().state()).isEqualTo("failed");
    assertThat(phone.logInTo(shop).subject()).isNotEmpty();
  }

  @Test
  void ofManyCopiesOfOneAnswerOneCounts() {
    Answer answer = phone.scan(browser.open(shop.logIn())).sign();

    assertThat(Race.winners(Collections.nCopies(8, answer), copy -> isAccepted(realm, copy)))
        .isEqualTo(1);
    assertThat(phone.logInTo(shop).subject()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"latchkey/open", "latchkey/answer", "latchkey/refuse", "latchkey-uaf/calls"})
  void unreadableBodyGetsItsCause(String route) {
    Map.of(
            "",
            "JSON object",
            "{\"handle\": ",
            "not complete JSON",
            "{\"handle\": 7, \"call\": 7}",
            "must be a string",
            "[".repeat(50),
            "nested",
            "{\"handle\": \"" + "x".repeat(70_000) + "\"}",
            "larger than 64 kB")
        .forEach(
            (body, cause) -> {
              realm.clearEvents();
              Reply reply = Http.post(realm.url(route), body);
              assertThat(reply.status()).isEqualTo(body.length() > 65_536 ? 413 : 400);
              assertThat(reply.json().get("message").asText()).contains(cause);
              assertThat(realm.events("LOGIN_ERROR")).hasSize(1);
            });
  }

  // keycloak/keycloak#47715: a caller could name, and so delete, others' single-use entries.
  @Test
  void callerCannotNameAnotherEntryOfTheStore() {
    Tab waiting = browser.open(shop.logIn());
    Tab finished = phone.approve(new Browser().open(shop.logIn())).goOn();
    String code = finished.url().getQuery().replaceFirst(".*\\bcode=([^.]+)\\..*", "$1");
    String watch = waiting.attribute("#latchkey-hand-off", "data-status-url").split("=")[1];
    Realm other = closeAfterTest(keycloak.realmFrom("idp"));

    for (String name : List.of(code, code + ".revoked", watch, waiting.code(), "")) {
      assertThat(Http.post(realm.url("latchkey/refuse"), Map.of("handle", name)).status())
          .isEqualTo(410);
    }
    var foreign = Map.of("handle", handleOf(waiting));
    assertThat(Http.post(other.url("latchkey/refuse"), foreign).status()).isEqualTo(410);

    assertThat(shop.redeem(finished).subject()).isNotEmpty();
    assertThat(shop.isShowing(phone.approve(waiting).goOn())).isTrue();
  }

  @Test
  void realmThatIsSwitchedOffAnswersNoWallet() {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    var invitation = Map.of("handle", handleOf(own.invite("alice")));
    own.update("{'enabled': false}");

    assertThat(Http.post(own.url("latchkey/open"), invitation).json().get("message").asText())
        .isEqualTo("This realm is switched off.");
  }

  @Test
  void walletOnAnotherOriginMayCallButGetsNoCookies() {
    Reply preflight =
        Http.send(
            HttpRequest.newBuilder(realm.url("latchkey/open"))
                .header("Origin", "https://wallet.example")
                .header("Access-Control-Request-Method", "POST")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
    Reply refusal = Http.post(realm.url("latchkey/open"), Map.of("handle", "x"));

    assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://wallet.example");
    assertThat(preflight.header("Access-Control-Allow-Credentials")).isNotEqualTo("true");
    assertThat(refusal.header("Access-Control-Allow-Origin")).isEqualTo("*");
  }
}
