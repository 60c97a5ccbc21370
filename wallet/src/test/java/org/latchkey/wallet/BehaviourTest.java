package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.wallet.Failures.assertFails;
import static org.latchkey.wallet.MockAuthority.TYPING;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.latchkey.wallet.KeptBehaviour.Trait;
import org.latchkey.wallet.WalletException.Reason;

class BehaviourTest extends RealmStory {
  private final MockAuthority authority = new MockAuthority(realm);
  private final Account alice = enrol("alice");

  @Test
  void theFirstRecordsBuildTheProfileAndLaterOnesAreJudged() {
    assertThat(phone.behaviourKept(alice).optedIn()).isFalse();

    BehaviourResult first = phone.behave(alice, TYPING);
    assertThat(first.enrolled()).isTrue();
    assertThat(first.reason()).contains("no_profile");
    assertThat(first.kept().traits()).containsExactly(new Trait("keystrokes", 1, 2));

    phone.behave(alice, TYPING.repeat(2));
    assertThat(phone.behave(alice, TYPING).isMatch()).isTrue();
    assertThat(new String(store.read().orElseThrow(), UTF_8)).doesNotContain("keystrokes");
  }

  @Test
  void aHandOffIsAnsweredByTheAccountThatItNames() {
    enrol("bob");
    Request request = phone.open(authority.check("alice"));

    assertThat(request.kind()).isEqualTo(Request.Kind.BEHAVIOUR);
    assertThat(request.typing()).isEqualTo(new Typing("copper wind", 2));
    assertThat(request.accounts()).containsExactly(alice);
    assertThat(request.sendBehaviour(TYPING).isMatch()).isTrue();
    assertThat(authority.received).containsExactly(TYPING);
  }

  @Test
  void aHandOffMayGoWithoutRecordsButNeverByAnApproval() {
    authority.outcome = "a_later_reason";
    Request request = phone.open(authority.check("alice"));

    assertFails(Reason.UNSUPPORTED, request::approve).contains("behaviour");
    assertThat(request.sendBehaviour("").reason()).contains("a_later_reason");
  }

  @Test
  void anotherDevicesHandOffIsNotAnswered() {
    Wallet.inMemory().open(realm.invite("bob")).approve();
    Request request = phone.open(authority.check("bob"));

    assertFails(Reason.NO_ACCOUNT, () -> request.sendBehaviour(TYPING)).contains("another account");
  }

  @Test
  void aCallForOtherRecordsIsNotSigned() {
    authority.digestToSign = digest -> "other";

    assertFails(Reason.BAD_REPLY, () -> phone.behave(alice, TYPING));
    assertThat(realm.calls).endsWith("calls");
  }

  @Test
  void aCallForAnotherTextThanWasShownIsNotSigned() {
    realm.alter("open", reply -> reply.put("text", "Show Library that it is you."));
    Request request = phone.open(authority.check("alice"));

    assertFails(Reason.BAD_REPLY, () -> request.sendBehaviour(TYPING));
    assertThat(realm.calls).endsWith("calls");
  }

  @Test
  void badRecordsNeverLeave() {
    assertFails(Reason.BAD_RECORDS, () -> phone.behave(alice, "")).contains("empty");
    assertFails(Reason.BAD_RECORDS, () -> phone.behave(alice, TYPING.replace("[0,", "[-1,")))
        .contains("negative");

    assertThat(realm.calls).doesNotContain("calls");
  }

  @Test
  void aLockOutHasAReasonOfItsOwn() {
    authority.outcome = "locked_out";

    assertFails(
        Reason.LOCKED_OUT, () -> phone.open(authority.check("alice")).sendBehaviour(TYPING));
  }

  @Test
  void anErasureThatWaitsCanBeCancelled() {
    phone.behave(alice, TYPING.repeat(3));

    assertThat(phone.eraseBehaviour(alice).erasesAt())
        .contains(Instant.parse(MockAuthority.ERASES_AT));
    assertThat(phone.keepBehaviour(alice).erasesAt()).isEmpty();
  }
}
