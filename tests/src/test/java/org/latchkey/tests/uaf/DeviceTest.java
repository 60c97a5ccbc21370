package org.latchkey.tests.uaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Flow;
import org.latchkey.tests.story.Http;
import org.latchkey.tests.story.Page;
import org.latchkey.tests.story.Realm;
import org.latchkey.tests.story.Reply;
import org.latchkey.tests.story.Tab;
import org.latchkey.tests.story.Tokens;
import org.latchkey.wallet.Answer;
import org.latchkey.wallet.WalletException;

/** Words that the stories about devices share. */
abstract class DeviceTest extends FlowTest {
  static final String ENROL = "latchkey-enrol-device";
  static final String DEVICE = "latchkey-uaf";
  static final String PASSWORD = "correct horse battery staple";

  static WalletException refused(WalletException.Reason reason, ThrowingCallable attempt) {
    WalletException refusal = catchThrowableOfType(WalletException.class, attempt);
    assertThat(refusal).as("a refusal").isNotNull();
    assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(reason);
    return refusal;
  }

  /** Sends an answer past the wallet, which would wait for one reply before it sends the next. */
  static boolean isAccepted(Realm realm, Answer answer) {
    var body = Map.of("handle", answer.handle(), "uafResponse", answer.uafResponse());
    Reply reply = Http.post(realm.url("latchkey/answer"), body);
    assertThat(reply.status()).as(reply.body()).isIn(200, 403, 410);
    return reply.status() == 200;
  }

  static List<String> errors(List<JsonNode> events) {
    return events.stream().filter(e -> e.has("error")).map(e -> e.get("error").asText()).toList();
  }

  static String handleOf(String link) {
    return link.substring(link.indexOf("request=") + "request=".length());
  }

  static String handleOf(Page page) {
    return handleOf(page.link());
  }

  static Map<String, String> action(String kcAction) {
    return Map.of("kc_action", kcAction);
  }

  /** A realm of this test's own, whose browser flow offers these steps as alternatives. */
  final Realm realmOffering(String... steps) {
    Realm own = closeAfterTest(keycloak.realmFrom("idc"));
    Flow flow = own.addFlow("either").add("auth-cookie", "ALTERNATIVE");
    for (String step : steps) {
      flow.add(step, "ALTERNATIVE");
    }
    flow.bindToBrowser();
    return own;
  }

  static Tab typePassword(Tab tab, String username) {
    return tab.fill("username", username).fill("password", PASSWORD).goOn();
  }

  /** Calls Keycloak's account API with a token that has the scope {@code roles}. */
  static Reply accountApi(Realm realm, Tokens tokens, String method, String path, String json) {
    return Http.send(
        HttpRequest.newBuilder(realm.url("account/" + path))
            .header("Authorization", "Bearer " + tokens.accessToken())
            .header("Accept", "application/json")
            .header("Content-Type", "application/json")
            .method(method, BodyPublishers.ofString(json)));
  }
}
