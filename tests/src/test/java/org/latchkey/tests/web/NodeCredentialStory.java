package org.latchkey.tests.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.latchkey.tests.story.Json;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.MemoryStore;
import org.latchkey.wallet.MockIssuer;
import org.latchkey.wallet.MockVerifier;
import org.latchkey.wallet.Stack;
import org.latchkey.wallet.Wallet;

/** Two issuers and a verifier that trusts both. */
abstract class NodeCredentialStory extends NodeStory {
  MockIssuer idc;
  MockIssuer idp;
  MockVerifier verifier;
  private MemoryStore javaStore;

  @BeforeEach
  void startRealms() {
    idc = MockIssuer.identity();
    idp = MockIssuer.student();
    verifier = new MockVerifier(idc, idp);
    javaStore = new MemoryStore();
  }

  String enrol(MockIssuer issuer, String user) {
    return phone.enrol(issuer.realm.invite(user));
  }

  String receive(MockIssuer issuer, String user) {
    String account = enrol(issuer, user);
    phone.receive(account);
    return account;
  }

  /**
   * Has the Java wallet enrol and receive, which is quicker, and gives the phone all of its state.
   *
   * @return the account's id
   */
  String inherit(MockIssuer issuer, String user) {
    Wallet java = Wallet.of(javaStore);
    Account account = java.open(issuer.realm.invite(user)).approve();
    java.receive(account);
    phone.load(Json.of(new String(javaStore.read().orElseThrow(), UTF_8)));
    return account.key().keyId().toBase64Url();
  }

  /** For the phone and the first issuer. */
  void passDays(int days) {
    idc.ahead = Duration.ofDays(days);
    phone.moveClock(idc.ahead);
  }

  /** The first account's, as it is sealed. */
  JsonNode held(Stack stack) {
    return phone
        .state()
        .at("/accounts/0/credentials")
        .valueStream()
        .filter(credential -> credential.get("stack").asText().equals(stack.id()))
        .findFirst()
        .orElseThrow();
  }

  static List<String> causes(JsonNode question) {
    return question.at("/showing/obstacles").findValuesAsText("cause");
  }

  @AfterEach
  void stopRealms() {
    idc.close();
    idp.close();
    verifier.close();
  }
}
