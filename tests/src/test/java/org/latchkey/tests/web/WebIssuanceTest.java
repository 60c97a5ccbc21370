package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.tests.web.NodePhone.assertFails;
import static org.latchkey.wallet.Stack.IDEMIX;
import static org.latchkey.wallet.Stack.U_PROVE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.credentials.Catalogue;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.tests.story.Json;
import org.latchkey.wallet.MockIssuer;
import org.latchkey.wallet.Stack;

/** What the web wallet receives, and what it keeps when that goes wrong. */
class WebIssuanceTest extends NodeCredentialStory {
  private boolean wasInterrupted() {
    return phone.accounts().get(0).get("receiveInterrupted").asBoolean();
  }

  @Test
  void bothStacksArriveUnderTheEnrolmentsUnlockAndNoValueIsInTheClear() {
    String alice = enrol(idc, "alice");
    idc.realm.calls.clear();

    JsonNode receipt = phone.locked("receive", null, alice, Map.of());

    assertThat(receipt.findValuesAsText("value")).containsExactly("1969-07-20", "CY", "CY", "true");
    assertThat(receipt.get("received")).isEqualTo(phone.unlocked("credentials", alice));
    assertThat(idc.realm.calls).startsWith(Catalogue.PATH).endsWith("commit", "sign");
    assertThat(phone.take("progress").stream().map(step -> step.get("fraction").asDouble()))
        .isSorted()
        .hasSizeGreaterThan(10)
        .endsWith(1.0);
    assertFails("locked", () -> phone.locked("receive", null, alice, Map.of()));

    verifier.wantsPseudonym = true;
    phone.open(verifier.over18()).approve(U_PROVE);
    JsonNode state = phone.state();
    assertThat(state.get("services")).hasSize(1);
    assertThat(phone.index().toString())
        .contains("alice", "\"tokensLeft\":2")
        .doesNotContain("1969-07-20", "\"CY\"", "s.test", verifier.realm.url() + "\"")
        .doesNotContain(state.get("secret").asText(), state.at("/accounts/0/key").asText());
  }

  @Test
  void whatIsNotOfferedComesWithItsReason() {
    assertThat(phone.receive(enrol(idc, "carol")))
        .isEqualTo(
            Json.of(
                """
                {'received': [], 'notOffered':
                  [{'type': 'identity', 'name': 'Identity', 'message': 'Nothing is verified.'}]}"""));
    assertThat(wasInterrupted()).isFalse();
  }

  @Test
  void aTabThatClosesAtAnyStepLosesNothingAndTheNextStartKnows() {
    String alice = inherit(idc, "alice");
    JsonNode credential = held(IDEMIX);
    JsonNode tokens = held(U_PROVE);

    for (String route : List.of(Catalogue.PATH, "calls", "answer", "commit", "sign")) {
      phone.closeTabAt(route, () -> phone.receive(alice));

      assertThat(wasInterrupted()).as(route).isTrue();
      assertThat(held(U_PROVE)).as(route).isEqualTo(tokens);
      // On `sign` the issuer may revoke the old credential, so the new one must be there by then.
      assertThat(held(IDEMIX).equals(credential)).as(route).isEqualTo(!route.equals("sign"));
    }

    assertThat(phone.open(verifier.over18()).approve(IDEMIX).get("done").asBoolean()).isTrue();
    assertThat(phone.receive(alice).get("received")).hasSize(2);
    assertThat(wasInterrupted()).isFalse();
  }

  @Test
  void aLostNetworkIsRememberedAndARefusalIsNot() {
    String alice = enrol(idc, "alice");
    idc.realm.instead("calls", HttpExchange::close);

    assertFails("unreachable", () -> phone.receive(alice));
    assertThat(wasInterrupted()).isTrue();

    idc.realm.block("alice");
    assertFails("key_blocked", () -> phone.receive(alice));
    assertThat(wasInterrupted()).isFalse();
  }

  @Test
  void aKeyOrTypeThatIsNotPublishedIsRefusedBeforeTheSecretIsUsed() {
    String alice = enrol(idc, "alice");
    List<Consumer<ObjectNode>> differences =
        List.of(
            type -> type.putArray("idemix"),
            type -> type.put("id", "other").putArray("uProve"),
            type -> replace(type.withObject("/idemix/0"), "type", "Weeks\":4", "Weeks\":5"),
            type -> replace(type.withObject("/idemix/0"), "key", "<ExpiryDate>1", "<ExpiryDate>2"));

    for (Consumer<ObjectNode> difference : differences) {
      idc.realm.alter(Catalogue.PATH, all -> difference.accept(all.withObject("/types/0")));
      assertFails("not_as_published", () -> phone.receive(alice));
    }
    idc.realm.alter(Catalogue.PATH, catalogue -> catalogue.put("issuer", idp.realm.url()));
    assertFails("bad_reply", () -> phone.receive(alice));

    assertThat(idc.realm.calls).doesNotContain("commit");
  }

  @Test
  void aKeyWithoutAValidProofGetsNoCommitment() {
    String alice = enrol(idp, "alice");

    idp.realm.alter("answer", result -> result.withObject("/offers/0").remove("keyProof"));
    assertFails("bad_reply", () -> phone.receive(alice));
    idp.realm.alter(
        "answer",
        result ->
            replace(result.withObject("/offers/0"), "keyProof", "\"c\":\"[^\"]*", "\"c\":\"AQ=="));
    assertFails("not_as_published", () -> phone.receive(alice));

    assertThat(idp.realm.calls).doesNotContain("commit");
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheNewestTwoKeysAreAccepted(Stack stack) {
    String alice = inherit(idp, "alice");
    idp.realm.calls.clear();

    offerAloneUnderAnOlderKey(stack, 2);
    assertFails("not_as_published", () -> phone.receive(alice));
    assertThat(idp.realm.calls).doesNotContain("commit");

    offerAloneUnderAnOlderKey(stack, 1);
    assertThat(phone.receive(alice).findValuesAsText("stack")).containsExactly(stack.id());
    assertThat(idp.realm.calls).endsWith("commit", "sign");
  }

  private void offerAloneUnderAnOlderKey(Stack stack, int newerKeys) {
    String other = stack == IDEMIX ? "uProve" : "idemix";
    idp.realm.alter("answer", result -> result.withObject("/offers/0").remove(other));
    idp.realm.alter(
        Catalogue.PATH,
        catalogue -> {
          ObjectNode type = catalogue.withObject("/types/0");
          for (int counter = 2; counter < 2 + newerKeys; counter++) {
            ObjectNode copy = type.withObject("/idemix/0").deepCopy();
            replace(copy, "key", "<Counter>1<", "<Counter>" + counter + "<");
            type.withArray("idemix").add(copy);
            var key = IssuerKey.generate(idp.tokenKey.parameters().schema().orElseThrow());
            type.withArray("uProve").add(key.parameters().toJwk());
          }
        });
  }

  @Test
  void aSignatureOnSomethingElseIsRefusedAndTheOldCredentialsStay() {
    var committed = new AtomicReference<ObjectNode>();
    var signed = new AtomicReference<ObjectNode>();
    idc.realm.alter("commit", committed::set);
    idc.realm.alter("sign", signed::set);
    String alice = inherit(idc, "alice");
    List<JsonNode> before = List.of(held(IDEMIX), held(U_PROVE));

    idc.realm.alter("commit", reply -> reply.setAll(committed.get()));
    assertFails("bad_reply", () -> phone.receive(alice));
    passDays(1);
    idc.realm.alter("sign", reply -> reply.setAll(signed.get()));
    assertFails("not_as_published", () -> phone.logIn(idc.realm.login()));

    assertThat(List.of(held(IDEMIX), held(U_PROVE))).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, MockIssuer.BATCH})
  void theFirstLogInOfADayRefillsHoweverManyTokensAreLeft(int shown) {
    inherit(idc, "alice");
    for (int i = 0; i < shown; i++) {
      phone.open(verifier.over18()).approve(U_PROVE);
    }
    idc.realm.calls.clear();
    phone.logIn(idc.realm.login());
    assertThat(idc.realm.calls).containsExactly("open", "answer");
    JsonNode credential = held(IDEMIX);

    passDays(1);
    phone.logIn(idc.realm.login());
    phone.logIn(idc.realm.login());

    assertThat(idc.realm.calls).containsOnlyOnce("sign");
    assertThat(held(U_PROVE).get("items")).hasSize(MockIssuer.BATCH);
    assertThat(held(IDEMIX)).isEqualTo(credential);
  }

  @Test
  void aRefillThatIsDatedAsNobodyElsesIsRefusedAndTriedAtTheNextLogIn() {
    inherit(idc, "alice");
    JsonNode tokens = held(U_PROVE);
    passDays(1);
    idc.ahead = Duration.ofDays(9);

    assertFails("not_as_published", () -> phone.logIn(idc.realm.login()));
    assertThat(held(U_PROVE)).isEqualTo(tokens);

    passDays(1);
    phone.logIn(idc.realm.login());
    assertThat(held(U_PROVE)).isNotEqualTo(tokens);
  }

  @Test
  void aRefillNeverSetsAPin() {
    inherit(idc, "alice");
    idc.pins.clear();
    idc.realm.calls.clear();
    passDays(1);

    phone.logIn(idc.realm.login());

    assertThat(idc.realm.calls).contains("calls").doesNotContain("commit");
  }

  @Test
  void whatHasExpiredLeavesTheStoreAtTheNextUnlock() {
    String alice = inherit(idc, "alice");
    passDays(29);

    assertThat(phone.accounts().get(0).findValuesAsText("state")).containsOnly("expired");
    phone.unlocked("credentials", alice);
    assertThat(phone.state().findValues("items")).containsExactly(Json.of("[]"), Json.of("[]"));
    assertThat(phone.state().toString()).doesNotContain("1969-07-20");
  }

  private static void replace(ObjectNode json, String member, String pattern, String replacement) {
    json.put(member, json.get(member).asText().replaceFirst(pattern, replacement));
  }
}
