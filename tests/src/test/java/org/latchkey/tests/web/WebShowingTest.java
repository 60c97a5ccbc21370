package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.tests.web.NodePhone.assertFails;
import static org.latchkey.tests.web.NodePhone.disclosure;
import static org.latchkey.wallet.Stack.IDEMIX;
import static org.latchkey.wallet.Stack.U_PROVE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.tests.story.Json;
import org.latchkey.wallet.MockIssuer;
import org.latchkey.wallet.MockRealm;
import org.latchkey.wallet.MockVerifier.Learnt;
import org.latchkey.wallet.Stack;

/** A verifier gets what the user saw and nothing else, and learns nothing before that. */
class WebShowingTest extends NodeCredentialStory {
  private static void assertDone(JsonNode outcome) {
    assertThat(outcome.get("done").asBoolean()).as("%s", outcome).isTrue();
  }

  /** Says yes to the preview, which must lead to a second question and to no call. */
  private JsonNode secondQuestion(NodePhone.Request request, Stack stack) {
    verifier.realm.calls.clear();
    JsonNode outcome = request.approve(stack);
    assertThat(outcome.get("done").asBoolean()).isFalse();
    assertThat(verifier.realm.calls).isEmpty();
    return outcome;
  }

  private boolean needsUpdate(String link) {
    return phone.open(link).question.get("needsUpdate").asBoolean();
  }

  @Test
  void anAgeIsProvedWithOneQuestionAndNoIssuerIsCalled() {
    inherit(idc, "alice");
    idc.realm.calls.clear();
    NodePhone.Request request = phone.open(verifier.over18());

    assertThat(request.question.at("/showing/disclosures").findValues("proved"))
        .containsExactly(
            Json.of(
                """
                [{'attribute': 'birthdate', 'relation': 'atMost', 'value': '%s', 'isDate': true,
                  'age': {'relation': 'atLeast', 'years': 18}}]"""
                    .formatted(MockIssuer.today().minusYears(18))),
            Json.of("[]"));
    assertThat(request.question.at("/showing/disclosures").findValues("revealed"))
        .containsExactly(Json.of("[]"), Json.of("[{'attribute': 'age_over_18', 'value': 'true'}]"));
    assertDone(request.approve(IDEMIX));
    assertDone(phone.open(verifier.over18()).approve(U_PROVE));

    assertThat(verifier.learnt)
        .containsExactly(
            new Learnt(IDEMIX, Map.of(), Optional.empty()),
            new Learnt(U_PROVE, Map.of("age_over_18", "true"), Optional.empty()));
    assertThat(idc.realm.calls).isEmpty();
    assertThat(verifier.realm.calls).containsOnly("open", "answer");
  }

  @ParameterizedTest
  @EnumSource
  void aValueLeavesOnlyOnceTheUserHasSeenIt(Stack stack) {
    inherit(idc, "alice");
    NodePhone.Request request = phone.open(verifier.nationality());

    JsonNode seen = disclosure(secondQuestion(request, stack), stack);
    assertThat(seen.findValuesAsText("value")).containsExactly("CY");
    assertDone(request.confirm(seen));

    assertThat(verifier.learnt.get(0).values()).isEqualTo(Map.of("nationality", "CY"));
  }

  @Test
  void aSecondQuestionKeepsTheUnlockForAMinuteAndForItsOwnRequest() {
    inherit(idc, "alice");
    NodePhone.Request other = phone.open(verifier.nationality());
    NodePhone.Request request = phone.open(verifier.nationality());
    JsonNode seen = disclosure(secondQuestion(request, U_PROVE), U_PROVE);
    assertFails("locked", () -> other.confirm(seen));

    secondQuestion(request, U_PROVE);
    phone.moveClock(Duration.ofSeconds(61));
    assertFails("locked", () -> request.confirm(seen));

    assertDone(request.approve(Map.of("disclosure", seen)));
  }

  @Test
  void aValueThatChangedAfterTheUserLookedIsAskedAboutAgain() {
    String alice = inherit(idc, "alice");
    NodePhone.Request request = phone.open(verifier.nationality());
    JsonNode seen = disclosure(secondQuestion(request, U_PROVE), U_PROVE);
    idc.users.put("alice", Map.of("birthdate", "1969-07-20", "nationality", "GR"));
    idc.realm.alter("answer", result -> result.withObject("/offers/0").remove("idemix"));
    phone.receive(alice);

    JsonNode again = request.approve(Map.of("disclosure", seen));

    assertThat(disclosure(again, U_PROVE).findValuesAsText("value")).containsExactly("GR");
    assertThat(verifier.learnt).isEmpty();
  }

  @Test
  void anotherAlternativeIsAskedAboutWithWhatItPassesOverAndAnOptionalOneIsNotGiven() {
    inherit(idc, "alice");
    NodePhone.Request request =
        phone.open(
            verifier.ask(
                new Requirement(List.of(idc.query().disclose("birthdate")), true),
                Requirement.anyOf(idc.query().equalTo("nationality", "GR"), verifier.adult())));

    JsonNode seen = disclosure(secondQuestion(request, IDEMIX), IDEMIX);
    assertDone(request.confirm(seen));

    assertThat(seen.get("parts")).hasSize(1);
    assertThat(seen.at("/parts/0/passedOver/0/revealed"))
        .isEqualTo(Json.of("[{'attribute': 'nationality', 'allowed': ['GR']}]"));
    assertThat(verifier.learnt.get(0).values()).isEmpty();
  }

  @Test
  void aFalseStatementLooksLikeATrueOneUntilUnlockingAndIsNeverRefusedUnasked() {
    inherit(idc, "bob");
    NodePhone.Request request = phone.open(verifier.over18());
    assertThat(request.question.at("/showing/disclosures")).hasSize(2);

    assertThat(causes(secondQuestion(request, IDEMIX))).containsExactly("not_true", "not_true");
    assertThat(causes(secondQuestion(phone.open(verifier.nationality()), U_PROVE)))
        .containsExactly("absent_attribute", "absent_attribute");
    assertThat(held(U_PROVE).get("items")).hasSize(MockIssuer.BATCH);
  }

  @Test
  void whatIsMissingOrExpiredIsSaidWithoutUnlocking() {
    JsonNode empty = phone.open(verifier.over18()).question;
    assertThat(causes(empty)).containsExactly("missing", "missing");
    assertThat(empty.at("/showing/obstacles").findValuesAsText("name")).containsOnly("identity");
    assertThat(empty.findValuesAsText("issuer")).containsOnly(idc.realm.url());

    inherit(idc, "alice");
    String link = verifier.over18();
    passDays(29);

    assertThat(causes(phone.open(link).question)).containsExactly("expired", "expired");
    assertThat(verifier.realm.calls).containsOnly("open");
  }

  @Test
  void aTokenUnderAKeyThatIsNotListedIsNotShown() {
    inherit(idc, "alice");
    String link = verifier.over18();
    verifier.opened.withObject("/uProve/0").putArray("keys");

    assertThat(causes(secondQuestion(phone.open(link), U_PROVE)))
        .containsExactly("key_not_accepted");
  }

  @Test
  void credentialsOfTwoIssuersAreShownTogether() {
    inherit(idc, "alice");
    inherit(idp, "alice");

    assertDone(phone.open(verifier.studentOver18()).approve(IDEMIX));
  }

  @Test
  void credentialsOfTwoSecretsAreNeverCombined() {
    inherit(idc, "bob");
    inherit(idp, "alice");
    inherit(idc, "alice");

    JsonNode question = secondQuestion(phone.open(verifier.studentOver18()), IDEMIX);

    assertThat(question.at("/showing/disclosures")).isEmpty();
  }

  @Test
  void theWalletDoesNotGuessWhoIsShowing() {
    idc.users.put("carol", Map.of("birthdate", "1990-01-01"));
    inherit(idc, "alice");
    inherit(idc, "carol");
    NodePhone.Request request = phone.open(verifier.over18());

    JsonNode showing = request.question.get("showing");

    assertThat(showing.get("severalPeople").asBoolean()).isTrue();
    assertThat(showing.findValuesAsText("username"))
        .containsExactly("alice", "alice", "carol", "carol");
    JsonNode outcome = request.approve(Map.of("disclosure", showing.at("/disclosures/3")));
    assertThat(outcome.at("/account/username").asText()).isEqualTo("carol");
  }

  @Test
  void peopleWhomOnlyTheirSecretsTellApartAreAskedAboutAfterUnlocking() {
    inherit(idc, "bob");
    inherit(idp, "alice");
    inherit(idc, "alice");
    NodePhone.Request request =
        phone.open(verifier.ask(Requirement.anyOf(idp.query(), verifier.adult())));
    assertThat(request.question.at("/showing/severalPeople").asBoolean()).isFalse();

    assertThat(secondQuestion(request, IDEMIX).at("/showing/severalPeople").asBoolean()).isTrue();
  }

  @Test
  void aClientIdThatGotAPseudonymUnderAnotherHostIsAskedAboutAgain() {
    inherit(idc, "alice");
    verifier.wantsPseudonym = true;
    assertDone(phone.open(verifier.over18()).approve(U_PROVE));
    assertDone(phone.open(verifier.over18()).approve(U_PROVE));
    String link = verifier.over18();
    verifier.opened.withObject("/service").put("name", "Forum").put("host", "forum.test");
    NodePhone.Request disguised = phone.open(link);

    JsonNode question = secondQuestion(disguised, U_PROVE);

    assertThat(question.at("/showing/formerService"))
        .isEqualTo(Json.of("{'clientId': 'shop', 'name': 'Shop', 'host': 's.test'}"));
    assertDone(disguised.confirm(disclosure(question, U_PROVE)));
    assertThat(phone.state().get("services").findValuesAsText("host"))
        .containsExactly("forum.test");
  }

  @Test
  void aTokenIsGoneBeforeItLeavesAndTheLastOneIsSaidToBe() {
    inherit(idc, "alice");

    phone.closeTabAt("answer", () -> phone.open(verifier.over18()).approve(U_PROVE));
    phone.open(verifier.over18()).approve(U_PROVE);
    phone.open(verifier.over18()).approve(U_PROVE);

    assertThat(verifier.learnt).hasSize(MockIssuer.BATCH);
    assertThat(causes(phone.open(verifier.over18()).question)).containsExactly("no_tokens");
  }

  @Test
  void noTokenIsShownWhoseDeletionCouldNotBeSaved() {
    inherit(idc, "alice");
    phone.open(verifier.over18()).approve(U_PROVE);
    phone.fillStorage();

    assertFails("storage_full", () -> phone.open(verifier.over18()).approve(U_PROVE));
    assertThat(verifier.realm.calls).containsOnlyOnce("answer");
  }

  @Test
  void aRelayedRequestGetsAProofThatItsAuthorRefuses() {
    inherit(idc, "alice");
    verifier.over18();
    try (var relay = new MockRealm("verifier")) {
      relay.routes.put("open", any -> verifier.opened);
      relay.routes.put("answer", verifier.realm.routes.get("answer"));

      for (Stack stack : Stack.values()) {
        assertFails(
            "not_accepted", () -> phone.openCode(relay.url(), MockRealm.CODE).approve(stack));
      }
    }
  }

  @Test
  void aRevocationIsRememberedAndTheOtherStackIsOffered() {
    inherit(idc, "alice");
    idc.revoke("alice");

    JsonNode question = secondQuestion(phone.open(verifier.over18()), IDEMIX);

    assertThat(disclosure(question, U_PROVE).get("parts")).hasSize(1);
    assertThat(causes(question)).containsExactly("revoked");
    assertThat(causes(phone.open(verifier.over18()).question)).containsExactly("revoked");
  }

  @Test
  void aWalletThatIsFarBehindCallsTheVerifierOnceAllowedAndNeverAfterUnlocking() {
    receive(idc, "alice");
    idc.revokeManyOthers();
    idc.realm.calls.clear();

    verifier.realm.instead("catalogue", exchange -> MockRealm.reply(exchange, 503, new byte[1]));
    assertThat(causes(secondQuestion(phone.open(verifier.over18()).update(), IDEMIX)))
        .containsExactly("no_revocation_data");

    var optional = new Requirement(List.of(idc.query()), true);
    assertThat(needsUpdate(verifier.ask(Requirement.anyOf(idp.query()), optional))).isFalse();
    assertThat(needsUpdate(verifier.studentOver18())).as("when another is lacking").isFalse();

    String link = verifier.over18();
    String request = verifier.opened.get("idemix").asText();
    verifier.opened.put("idemix", request.replace("\"pk\":1", "\"pk\":2"));
    assertThat(needsUpdate(link)).as("for an unsigned accumulator").isFalse();

    verifier.realm.calls.clear();
    NodePhone.Request untrue =
        phone.open(verifier.ask(Requirement.anyOf(idc.query().equalTo("nationality", "GR"))));
    assertThat(verifier.realm.calls).containsExactly("open");
    untrue.update();
    assertThat(verifier.realm.calls).containsExactly("open", "catalogue");
    assertThat(causes(secondQuestion(untrue, IDEMIX))).containsExactly("not_true");

    assertDone(phone.open(verifier.over18()).approve(IDEMIX));
    assertThat(verifier.realm.calls).containsExactly("open", "answer");
    assertThat(idc.realm.calls).isEmpty();
  }

  @Test
  void aConditionOnAHiddenAttributeIsRefusedWhateverItsValue() {
    String link = verifier.over18();
    verifier.opened.withObject("/uProve/0/allowed").putArray("nationality").add("CY");

    assertFails("bad_reply", () -> phone.open(link));
  }

  @ParameterizedTest
  @CsvSource({"/issuers/1, url", "/uProve/0, issuer"})
  void anIssuersUrlIsInAscii(String place, String member) {
    String link = verifier.over18();
    verifier.opened.withObject(place).put(member, idc.realm.url() + "\u200D");

    assertThat(assertFails("bad_reply", () -> phone.open(link)).toString()).contains("ASCII");
  }

  @ParameterizedTest
  @CsvSource({"/issuers/1, name", "/service, name", "/service, host", "'', realmName"})
  void aNamePastTheLimitIsRefusedOnOpening(String place, String member) {
    String link = verifier.over18();
    ObjectNode holder = (ObjectNode) verifier.opened.at(place);
    holder.put(member, "x".repeat(255));
    phone.open(link);
    holder.put(member, "x".repeat(256));

    assertThat(assertFails("bad_reply", () -> phone.open(link)).toString()).contains(member, "255");
  }
}
