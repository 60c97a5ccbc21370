package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.latchkey.wallet.Failures.assertFails;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpClient;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

class MisbehavingRealmTest extends RealmStory {
  private final Account alice = enrol("alice");

  @ParameterizedTest
  @ValueSource(ints = {1, 300})
  void aTextThatDiffersFromTheSignedOneInItsLastLetterIsRefused(int length) {
    String link = realm.login("x".repeat(length) + "a");
    realm.alter("open", reply -> reply.put("text", "x".repeat(length) + "b"));

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains("not the text that it shows");
  }

  @ParameterizedTest
  @CsvSource({
    "/realms/idc/, /realms/idp/, appID",
    "'\"appID\"', '\"other\"', appID",
    "'\"transaction\"', '\"other\"', not the text",
    "'\"challenge\"', '\"other\"', challenge is missing"
  })
  void anAlteredUafRequestIsRefused(String from, String to, String cause) {
    realm.alter(
        "open",
        reply -> reply.put("uafRequest", reply.get("uafRequest").asText().replace(from, to)));

    assertFails(Reason.BAD_REPLY, () -> phone.open(realm.login())).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"uaf-call, BAD_REPLY", "uaf-enrol, BAD_REPLY", "something-new, UNSUPPORTED"})
  void aLogInUnderAnotherKindIsRefused(String kind, Reason reason) {
    realm.alter("open", reply -> reply.put("kind", kind));

    assertFails(reason, () -> phone.open(realm.login()));
  }

  @Test
  void aCallNeverSignsALogInUnseen() {
    realm.alter("calls", reply -> reply.put("kind", "uaf-login"));

    assertFails(Reason.BAD_REPLY, () -> phone.devices(alice));

    assertThat(realm.counterOf(alice)).isZero();
  }

  @Test
  void aNewDevicesLinkMustLeadToTheSameRealm() {
    realm.alter(
        "answer", reply -> reply.put("link", reply.get("link").asText().replace("/idc", "/idp")));

    assertFails(Reason.BAD_REPLY, () -> phone.addDevice(alice)).contains("its link");
  }

  @Test
  void aRedirectIsNotFollowed() {
    realm.instead(
        "open",
        exchange -> {
          exchange.getResponseHeaders().add("Location", realm.url() + "/elsewhere");
          MockRealm.reply(exchange, 307, new byte[1]);
        });

    assertFails(Reason.BAD_REPLY, () -> phone.open(realm.login())).contains("redirect");

    assertThat(realm.calls).doesNotContain("elsewhere");
  }

  @Test
  void aClientThatFollowsRedirectsIsRejected() {
    HttpClient client = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();

    assertThrows(IllegalArgumentException.class, () -> phone.withHttpClient(client));
  }

  @Test
  void anEndlessReplyIsCutOff() {
    realm.instead(
        "open",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        });

    assertFails(Reason.BAD_REPLY, () -> phone.open(realm.login())).contains("larger than 1 MB");
  }

  @Test
  void aReplyThatStallsAfterItsHeadersTimesOut() {
    realm.instead(
        "open",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().flush();
        });
    Wallet impatient = phone.withTimeout(Duration.ofMillis(200));

    assertFails(Reason.UNREACHABLE, () -> impatient.open(realm.login())).contains("in time");
  }

  @Test
  void aTextPastTheLimitIsRefused() {
    assertThat(phone.open(realm.login("x".repeat(8192))).text()).hasSize(8192);
    assertFails(Reason.BAD_REPLY, () -> phone.open(realm.login("x".repeat(8193)))).contains("8192");
  }

  @ParameterizedTest
  @CsvSource({
    "enrol, '', username", "enrol, /device, id", "enrol, /device, name",
    "log in, '', username", "list, /devices/0, id", "list, /devices/0, name"
  })
  void aNamePastTheLimitIsRefused(String action, String place, String member) {
    String name = "x".repeat(256);
    realm.alter("answer", reply -> ((ObjectNode) reply.at(place)).put(member, name));

    Executable call =
        switch (action) {
          case "enrol" -> () -> enrol("bob");
          case "log in" -> () -> phone.open(realm.login()).approve();
          default -> () -> phone.devices(alice);
        };

    assertFails(Reason.BAD_REPLY, call).contains(member, "255");
  }
}
