package org.latchkey.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.latchkey.wallet.Failures.assertFails;
import static org.latchkey.wallet.Stack.IDEMIX;
import static org.latchkey.wallet.Stack.U_PROVE;

import java.net.CookieManager;
import java.net.http.HttpClient;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.latchkey.protocols.idemix.Query;
import org.latchkey.protocols.idemix.Requirement;
import org.latchkey.wallet.HeldCredential.State;
import org.latchkey.wallet.Obstacle.Cause;
import org.latchkey.wallet.WalletException.Reason;

class ShowingTest extends CredentialStory {
  private List<Cause> causes(Wallet wallet, String link) {
    return wallet.open(link).showing().obstacles().stream().map(Obstacle::cause).toList();
  }

  @ParameterizedTest
  @EnumSource
  void theVerifierLearnsWhatTheUserWasToldAndNoIssuerIsCalled(Stack stack) {
    receive(idc, "alice");
    idc.realm.calls.clear();

    for (Supplier<String> link :
        List.<Supplier<String>>of(verifier::nationality, verifier::over18)) {
      Request request = daysLater(1).open(link.get());
      Disclosure disclosure = request.showing().by(stack).preferred();
      request.approve(disclosure);

      assertThat(disclosure.isRecognisable()).isFalse();
      assertThat(verifier.learnt)
          .last()
          .isEqualTo(
              new MockVerifier.Learnt(stack, disclosure.parts().get(0).values(), Optional.empty()));
    }

    assertThat(verifier.learnt.get(0).values()).isEqualTo(Map.of("nationality", "CY"));
    assertThat(idc.realm.calls).isEmpty();
    assertThat(verifier.realm.calls).containsOnly("open", "answer");
  }

  @Test
  void idemixIsPreferredAndItsBoundsAreSaidInWords() {
    receive(idc, "alice");

    Showing showing = phone.open(verifier.over18()).showing();

    assertThat(showing.disclosures())
        .extracting(Disclosure::stack)
        .containsExactly(IDEMIX, U_PROVE);
    Disclosure.Part part = showing.preferred().parts().get(0);
    assertThat(part.values()).isEmpty();
    assertThat(part.statements())
        .containsExactly(
            "born on or before " + MockIssuer.today().minusYears(18) + ", so at least 18");
  }

  @ParameterizedTest
  @CsvSource({"2028-02-29, 2010-02-28, 2002-03-01", "2027-03-01, 2009-03-01, 2001-03-02"})
  void anAgeIsCountedAsTheVerifierCountsIt(LocalDate today, String latest, String earliest) {
    Query query = idc.query().ageAtLeast("birthdate", 18, today).ageAtMost("birthdate", 25, today);

    assertThat(Statements.ofBounds(query, today))
        .containsExactly(
            "born on or before " + latest + ", so at least 18",
            "born on or after " + earliest + ", so at most 25");
  }

  @Test
  void anAlternativeThatIsPassedOverCountsAsRevealedAndAnOptionalOneIsNotGiven() {
    receive(idc, "alice");
    Query identity = idc.query();
    Request request =
        phone.open(
            verifier.ask(
                new Requirement(List.of(identity.disclose("birthdate")), true),
                Requirement.anyOf(identity.equalTo("nationality", "GR"), verifier.adult())));

    Disclosure disclosure = request.showing().preferred();
    request.approve(disclosure);

    assertThat(disclosure.parts()).hasSize(1);
    assertThat(disclosure.parts().get(0).passedOver())
        .singleElement()
        .asString()
        .contains("nationality is GR");
    assertThat(verifier.learnt.get(0).values()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aPseudonymOutlivesItsCredentialAndDiffersByService(Stack stack) {
    Account alice = receive(idc, "alice");
    verifier.wantsPseudonym = true;
    assertThat(phone.open(verifier.over18()).showing().by(stack).preferred().isRecognisable())
        .isTrue();

    phone.open(verifier.over18()).approve(stack);
    phone.receive(alice);
    phone.open(verifier.over18()).approve(stack);
    verifier.service = "forum";
    phone.open(verifier.over18()).approve(stack);

    assertThat(verifier.learnt.get(0))
        .isEqualTo(verifier.learnt.get(1))
        .isNotEqualTo(verifier.learnt.get(2));
  }

  @Test
  void credentialsOfTwoIssuersAreShownTogether() {
    Account identity = receive(idc, "alice");
    Account student = receive(idp, "alice");
    Request request = phone.open(verifier.studentOver18());

    assertThat(request.accounts()).containsExactly(student, identity);
    assertFails(Reason.UNSUPPORTED, () -> request.approve(U_PROVE));
    request.approve();

    assertThat(verifier.learnt.get(0).values()).isEqualTo(Map.of("student", "true"));
  }

  @Test
  void credentialsOfTwoSecretsAreNeverCombined() {
    receive(idc, "bob");
    receive(idp, "alice");
    receive(idc, "alice");

    assertFails(Reason.CANNOT_PROVE, phone.open(verifier.studentOver18())::approve)
        .contains("never shown together");
  }

  @Test
  void theWalletDoesNotGuessWhoIsShowing() {
    idc.users.put("carol", Map.of("birthdate", "1990-01-01", "nationality", "ES"));
    receive(idc, "alice");
    Account carol = receive(idc, "carol");
    Request request = phone.open(verifier.nationality());

    assertFails(Reason.AMBIGUOUS, request::approve).contains("alice@idc", "carol@idc");
    assertThat(verifier.realm.calls).containsExactly("open");
    request.approve(carol);

    assertThat(verifier.learnt.get(0).values()).containsValue("ES");
  }

  @Test
  void aWalletThatCannotProveSendsWhatANoSends() {
    String link = verifier.over18();
    phone.open(link).refuse();
    List<String> no = List.copyOf(verifier.realm.seen);
    verifier.realm.seen.clear();

    assertFails(Reason.CANNOT_PROVE, phone.open(link)::approve)
        .isEqualTo(
            "This wallet has no credential \"identity\". Get it from Consolidator at "
                + idc.realm.url()
                + ".");

    assertThat(verifier.realm.seen).isEqualTo(no);
    assertThat(store.read()).isEmpty();
  }

  @Test
  void aFalseStatementOrAnAbsentAttributeIsNeverShown() {
    Account bob = receive(idc, "bob");

    assertThat(causes(phone, verifier.over18())).containsExactly(Cause.NOT_TRUE, Cause.NOT_TRUE);
    assertThat(causes(phone, verifier.nationality()))
        .containsExactly(Cause.ABSENT_ATTRIBUTE, Cause.ABSENT_ATTRIBUTE);
    assertFails(Reason.CANNOT_PROVE, phone.open(verifier.over18())::approve)
        .contains("Identity", "at least 18");

    assertThat(verifier.realm.calls).doesNotContain("answer").endsWith("refuse");
    assertThat(tokensLeft(bob)).isEqualTo(MockIssuer.BATCH);
  }

  @Test
  void aConditionOnAHiddenAttributeIsRefusedWhateverItsValue() {
    String link = verifier.over18();
    verifier.opened.withObject("/uProve/0/allowed").putArray("nationality").add("CY");

    assertFails(Reason.BAD_REPLY, () -> phone.open(link)).contains("does not ask for");
  }

  @Test
  void anExpiredCredentialOrAnUnlistedKeyIsNamedAsSuch() {
    receive(idc, "alice");
    String link = verifier.over18();
    verifier.opened.withObject("/uProve/0").putArray("keys");

    assertThat(causes(phone, link)).containsExactly(Cause.KEY_NOT_ACCEPTED);
    assertThat(causes(daysLater(29), link)).containsExactly(Cause.EXPIRED, Cause.EXPIRED);
  }

  @Test
  void aTokenIsGoneBeforeItLeavesAndTheLastOneIsSaidToBe() {
    Account alice = receive(idc, "alice");
    List<Integer> leftOnArrival = new ArrayList<>();
    verifier.realm.instead(
        "answer",
        exchange -> {
          leftOnArrival.add(tokensLeft(alice));
          exchange.close();
        });

    assertFails(Reason.UNREACHABLE, () -> phone.open(verifier.over18()).approve(U_PROVE));
    phone.open(verifier.over18()).approve(U_PROVE);
    phone.open(verifier.over18()).approve(U_PROVE);

    assertThat(leftOnArrival).containsExactly(MockIssuer.BATCH - 1);
    assertThat(held(alice, U_PROVE).state()).isEqualTo(State.USED_UP);
    assertFails(Reason.CANNOT_PROVE, () -> phone.open(verifier.over18()).approve(U_PROVE))
        .contains("no tokens left");
  }

  @Test
  void noTokenIsShownWhoseStoreCouldNotBeWritten() {
    receive(idc, "alice");
    WalletStore full =
        new WalletStore() {
          @Override
          public Optional<byte[]> read() {
            return store.read();
          }

          @Override
          public void write(byte[] state) {
            throw new WalletException(Reason.STORAGE, "The disk is full.");
          }

          @Override
          public <T> T exclusively(Supplier<T> action) {
            return store.exclusively(action);
          }
        };

    assertFails(Reason.STORAGE, () -> Wallet.of(full).open(verifier.over18()).approve(U_PROVE));

    assertThat(verifier.realm.calls).containsExactly("open");
  }

  @Test
  void tokensThatCameAfterTheUserLookedAreNotShown() {
    Account alice = receive(idc, "alice");
    Request request = phone.open(verifier.nationality());
    Disclosure seen = request.showing().by(U_PROVE).preferred();
    idc.users.put("alice", Map.of("birthdate", "1969-07-20", "nationality", "GR"));
    phone.receive(alice);

    assertFails(Reason.CANNOT_PROVE, () -> request.approve(seen)).contains("replaced");
    assertThrows(
        IllegalArgumentException.class, () -> phone.open(verifier.nationality()).approve(seen));

    assertThat(verifier.learnt).isEmpty();
  }

  @Test
  void aRevocationIsLearntFromTheRequestAndRemembered() {
    Account alice = receive(idc, "alice");
    idc.revoke("alice");

    assertFails(Reason.CANNOT_PROVE, () -> phone.open(verifier.over18()).approve(IDEMIX))
        .contains("revoked", idc.realm.url());

    assertThat(held(alice, IDEMIX).state()).isEqualTo(State.REVOKED);
    assertThat(causes(phone, verifier.over18())).containsExactly(Cause.REVOKED);
  }

  @Test
  void aWalletThatIsFarBehindCatchesUpThroughTheVerifierOnce() {
    receive(idc, "alice");
    idc.revokeManyOthers();
    idc.realm.calls.clear();
    verifier.realm.instead("catalogue", exchange -> MockRealm.reply(exchange, 503, new byte[1]));
    assertThat(causes(phone, verifier.over18())).containsExactly(Cause.NO_REVOCATION_DATA);
    verifier.realm.calls.clear();

    phone.open(verifier.over18()).approve(IDEMIX);
    phone.open(verifier.over18()).approve(IDEMIX);

    assertThat(verifier.realm.calls)
        .containsExactly("open", "catalogue", "answer", "open", "answer");
    assertThat(idc.realm.calls).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void anUnsentAnswerHoldsForItsOwnRequestAlone(Stack stack) {
    receive(idc, "alice");
    Answer stale = phone.open(verifier.over18()).sign(stack);
    Request next = phone.open(verifier.over18());
    Answer fresh = next.sign(stack);

    assertFails(Reason.NOT_ACCEPTED, stale.to(next)::send);
    assertFails(Reason.NOT_ACCEPTED, fresh.withProof(stale.proof())::send);
    fresh.send();

    assertThat(verifier.learnt).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aRelayedRequestGetsAProofThatItsAuthorRefuses(Stack stack) {
    receive(idc, "alice");
    Request genuine = phone.open(verifier.over18());
    try (var relay = new MockRealm("verifier")) {
      relay.routes.put("open", any -> verifier.opened);

      Answer relayed = phone.openCode(relay.url(), MockRealm.CODE).sign(stack);

      assertFails(Reason.NOT_ACCEPTED, relayed.to(genuine)::send);
    }
  }

  @Test
  void aClientThatKeepsCookiesIsRefused() {
    var client = HttpClient.newBuilder().cookieHandler(new CookieManager()).build();

    assertThrows(IllegalArgumentException.class, () -> phone.withHttpClient(client));
  }
}
