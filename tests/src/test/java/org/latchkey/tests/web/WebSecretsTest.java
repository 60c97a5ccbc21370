package org.latchkey.tests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.tests.web.NodePhone.assertFails;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.Account;
import org.latchkey.wallet.MockIssuer;
import org.latchkey.wallet.Stack;
import org.latchkey.wallet.Wallet;

/** How the secret travels. Which account gets which is tested in the wallet's secrets.test.js. */
class WebSecretsTest extends NodeCredentialStory {
  private static String linkOfAJavaWallet(MockIssuer issuer, String user) {
    Wallet java = Wallet.inMemory();
    return java.addDevice(java.open(issuer.realm.invite(user)).approve()).link();
  }

  @Test
  void aSecretPassesFromJavaToTheWebAndBackWithTheSamePseudonyms() {
    Wallet first = Wallet.inMemory();
    Account onFirst = first.open(idc.realm.invite("alice")).approve();
    String onPhone = phone.enrolByOwnLink(first.addDevice(onFirst).link());
    String link = phone.addDevice(onPhone);
    Wallet third = Wallet.inMemory();
    Account onThird = third.open(link).approveOwnLink();
    verifier.wantsPseudonym = true;

    first.receive(onFirst);
    phone.receive(onPhone);
    third.receive(onThird);

    for (Stack stack : Stack.values()) {
      verifier.learnt.clear();
      first.open(verifier.over18()).approve(stack);
      phone.open(verifier.over18()).approve(stack);
      third.open(verifier.over18()).approve(stack);
      assertThat(verifier.learnt).hasSize(3).containsOnly(verifier.learnt.get(0));
      assertThat(verifier.learnt.get(0).pseudonym()).isPresent();
    }
    assertThat(onThird.hasForeignSecret()).isFalse();
    assertThat(String.join("\n", idc.realm.seen))
        .contains("parcel")
        .doesNotContain(phone.state().get("secret").asText(), link.replaceAll(".*&key=", ""));
  }

  @Test
  void aSecretThatNobodyVouchedForStaysForeignInBothWallets() {
    NodePhone.Request request = phone.open(linkOfAJavaWallet(idp, "guest"));
    assertThat(request.question.at("/enrolment/bringsSecret").asBoolean()).isTrue();
    JsonNode guest = request.approve().get("account");
    Wallet java = Wallet.inMemory();
    Account onJava = java.open(phone.addDevice(guest.get("id").asText())).approveOwnLink();
    NodePhone tablet = newPhone();
    tablet.enrolByOwnLink(java.addDevice(onJava).link());

    assertThat(guest.get("secretForeign").asBoolean()).isTrue();
    assertThat(onJava.hasForeignSecret()).isTrue();
    assertThat(tablet.accounts().get(0).get("secretForeign").asBoolean()).isTrue();
    assertThat(phone.state().has("secret")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"parcel lost", "parcel altered", "key lost", "reply lost"})
  void aSecretThatDidNotArriveIsNeverReplacedUnasked(String mishap) {
    String link = linkOfAJavaWallet(idc, "carol");
    switch (mishap) {
      case "parcel lost" -> idc.realm.alter("answer", result -> result.remove("parcel"));
      case "parcel altered" ->
          idc.realm.alter("answer", result -> result.put("parcel", "AQ" + "A".repeat(80)));
      default -> {}
    }
    if (mishap.equals("reply lost")) {
      phone.closeTabAt("answer", () -> phone.enrol(link));
    } else {
      phone.enrol(mishap.equals("key lost") ? link.replaceAll("&key=.*", "") : link);
    }

    JsonNode carol = phone.logIn(idc.realm.login());
    String id = carol.get("id").asText();

    assertThat(carol.get("secretMissing").asBoolean()).isTrue();
    assertFails("no_secret", () -> phone.receive(id));
    assertThat(Wallet.inMemory().open(phone.addDevice(id)).approve().lacksSecret()).isTrue();
    phone.unlocked("receive", id, Map.of("newSecret", true));
    assertThat(phone.accounts().get(0).get("secretMissing").asBoolean()).isFalse();
  }

  @Test
  void aSecretIsSavedBeforeItIsPinnedAndOutlivesItsAccountAndAWrongOne() {
    String first = enrol(idp, "alice");
    phone.closeTabAt("commit", () -> phone.receive(first));
    assertThat(idp.pins).containsKey("alice");
    phone.forceForget(first);
    String added = phone.enrolByOwnLink(linkOfAJavaWallet(idp, "alice"));

    JsonNode failure = assertFails("wrong_secret", () -> phone.receive(added));

    assertThat(failure.at("/params/earlierSecret").asBoolean()).isTrue();
    phone.unlocked("removeDevice", added, phone.state().at("/accounts/0/deviceId"));
    idp.realm.block("alice");
    assertThat(phone.receive(enrol(idp, "alice")).get("received")).hasSize(2);
  }
}
