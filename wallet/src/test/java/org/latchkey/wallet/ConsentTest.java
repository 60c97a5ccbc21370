package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;
import static org.latchkey.wallet.Stack.IDEMIX;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.wallet.HeldCredential.State;
import org.latchkey.wallet.WalletException.Reason;

/** A verifier learns no hidden value before the user agrees, and cannot disguise what it asks. */
class ConsentTest extends CredentialStory {
  private final Account alice = receive(idc, "alice");

  /** Whether the wallet gets as far as the revocable credential depends on the guess. */
  private String guessThenIdentity(String student) {
    return verifier.ask(
        Requirement.anyOf(idp.query().equalTo("student", student)), Requirement.anyOf(idc.query()));
  }

  @Test
  void theCallsBeforeApprovalAreTheSameForATrueAndAFalseCondition() {
    receive(idp, "alice");
    receive(idc, "bob");
    idc.revokeManyOthers();
    verifier.realm.routes.put(
        "catalogue",
        any -> {
          throw new MockRealm.Refused("not_allowed", 1403);
        });

    for (String guess : List.of("true", "false")) {
      verifier.realm.calls.clear();
      phone.open(guessThenIdentity(guess)).showing();

      assertThat(verifier.realm.calls).as(guess).containsExactly("open", "catalogue");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aRevocationIsRecordedWhateverTheCondition(String guess) {
    receive(idp, "alice");
    idc.revoke("alice");

    phone.open(guessThenIdentity(guess)).showing();

    assertThat(held(alice, IDEMIX).state()).isEqualTo(State.REVOKED);
  }

  @Test
  void aCredentialThatIsNotAskedForIsNotCaughtUp() {
    idc.revokeManyOthers();
    String link =
        verifier.ask(Requirement.anyOf(idp.query()), new Requirement(List.of(idc.query()), true));

    phone.open(link).showing();

    assertThat(verifier.realm.calls).containsExactly("open");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name", "url"})
  void aFaultInAnIssuerThatNoAnswerNeedsIsFoundOnOpening(String member) {
    String link = verifier.ask(Requirement.anyOf(verifier.adult()));
    verifier.opened.withObject("/issuers/1").remove(member);

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains(member + "\" is missing");
  }

  @ParameterizedTest
  @CsvSource({"/issuers/1, url", "/uProve/0, issuer"})
  void anIssuersUrlIsInAscii(String place, String member) {
    String link = verifier.over18();
    verifier.opened.withObject(place).put(member, idc.realm.url() + "\u200D");

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains("ASCII");
  }

  @ParameterizedTest
  @CsvSource({
    "/issuers/1, name",
    "/service, name",
    "/service, host",
    "/service, clientId",
    "'', realmName"
  })
  void aNamePastTheLimitIsRefused(String place, String member) {
    String link = verifier.over18();
    ObjectNode holder = (ObjectNode) verifier.opened.at(place);
    holder.put(member, "x".repeat(255));
    assertThat(phone.open(link).showing().disclosures()).hasSize(2);

    holder.put(member, "x".repeat(256));

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains(member, "255");
  }

  @Test
  void aListOfIssuersPastTheLimitIsRefused() {
    String link = verifier.over18();
    ArrayNode issuers = verifier.opened.withArrayProperty("issuers");
    while (issuers.size() <= 256) {
      issuers.add(issuers.get(0));
    }

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains("256 issuers");
  }

  @ParameterizedTest
  @EnumSource
  void aClientIdThatGotAPseudonymUnderAnotherHostIsNoticed(Stack stack) {
    phone.open(verifier.over18()).approve(stack);
    assertThat(phone.open(asForum()).formerService()).isEmpty();
    verifier.wantsPseudonym = true;
    phone.open(verifier.over18()).approve(stack);
    assertThat(phone.open(verifier.over18()).formerService()).isEmpty();

    Request disguised = phone.open(asForum());
    disguised.showing();
    assertThat(disguised.formerService())
        .contains(new Service("shop", "Shop", Optional.of("s.test")));

    disguised.approve(stack);
    assertThat(phone.open(asForum()).formerService()).isEmpty();
    verifier.service = "forum";
    assertThat(phone.open(verifier.over18()).formerService()).isEmpty();
  }

  private String asForum() {
    String link = verifier.over18();
    verifier.opened.withObject("/service").put("name", "Forum").put("host", "forum.test");
    return link;
  }
}
