package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.tests.web.NodePhone.assertFails;
import static org.latchkey.wallet.MockAuthority.TYPING;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.latchkey.wallet.MockAuthority;
import org.latchkey.wallet.MockRealm;

/** The web wallet's calls to a behaviour authority, also to one that misbehaves. */
class WebBehaviourTest extends NodeStory {
  private static final Map<String, String> RECORDS = Map.of("records", TYPING);

  private MockRealm realm;
  private MockAuthority authority;
  private String alice;

  @BeforeEach
  void enrol() {
    realm = new MockRealm("baa");
    authority = new MockAuthority(realm);
    alice = phone.enrol(realm.invite("alice"));
  }

  @AfterEach
  void stopRealm() {
    realm.close();
  }

  @Test
  void theTermsAreFetchedWithoutSayingWhoAsks() {
    JsonNode terms = phone.locked("behaviourTerms", phone.accounts().get(0).get("realm"));

    assertThat(terms.get("phrase").asText()).isEqualTo("copper wind");
    assertThat(realm.seen.get(realm.seen.size() - 1)).contains("/terms ").endsWith(" {}");
  }

  @Test
  void recordsBuildAProfileThatIsErasedAfterAWaitAndNoneIsKeptHere() {
    JsonNode result = phone.unlocked("behave", alice, TYPING.repeat(3));

    assertThat(result.get("enrolled").asBoolean()).isTrue();
    assertThat(phone.state().toString() + phone.index()).doesNotContain("keystrokes");
    assertThat(phone.unlocked("behaviourKept", alice, "erase-behaviour").get("erasesAt").asText())
        .isEqualTo(MockAuthority.ERASES_AT);
    assertThat(phone.unlocked("behaviourKept", alice, "keep-behaviour").has("erasesAt")).isFalse();
  }

  @Test
  void aHandOffIsAnsweredByTheAccountThatItNames() {
    phone.enrol(realm.invite("bob"));
    NodePhone.Request request = phone.open(authority.check("alice"));

    assertThat(request.question.get("accounts").findValuesAsText("id")).containsExactly(alice);
    assertThat(request.approve(RECORDS).at("/behaviour/verdict").asText()).isEqualTo("match");
    assertThat(authority.received).containsExactly(TYPING);

    authority.outcome = "locked_out";
    assertFails("locked_out", () -> phone.open(authority.check("alice")).approve(RECORDS));
    assertFails("other_account", () -> phone.open(authority.check("carol")).approve(RECORDS));
  }

  @Test
  void aCallForAnotherTextOrOtherRecordsIsNotSigned() {
    realm.alter("open", reply -> reply.put("text", "Show Library that it is you."));
    assertFails("bad_reply", () -> phone.open(authority.check("alice")).approve(RECORDS));

    authority.digestToSign = digest -> "other";
    assertFails("bad_reply", () -> phone.unlocked("behave", alice, TYPING));

    assertThat(phone.state().at("/accounts/0/counter").asInt()).isZero();
  }
}
