package org.latchkey.protocols.idemix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ALICES_PERSON;
import static org.latchkey.protocols.idemix.Fixtures.ALICES_STUDENT;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.PERSON;
import static org.latchkey.protocols.idemix.Fixtures.SHOP;
import static org.latchkey.protocols.idemix.Fixtures.STUDENT;
import static org.latchkey.protocols.idemix.Fixtures.TODAY;
import static org.latchkey.protocols.idemix.Fixtures.ask;
import static org.latchkey.protocols.idemix.Fixtures.assertRefused;
import static org.latchkey.protocols.idemix.Fixtures.assertUnmet;
import static org.latchkey.protocols.idemix.Fixtures.show;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowingTest {
  private static final Query ANYONE = Query.of(ISSUER, PERSON);
  private static final Query ADULT = ANYONE.ageAtLeast("birthdate", 18, TODAY);
  private static final Query ENROLLED =
      Query.of(Fixtures.UNIVERSITY, STUDENT).equalTo("student", "yes");

  private final Verifier verifier = Fixtures.verifierAt(Fixtures.FIRST);

  private Verdict.Proved prove(ProofRequest request, Credential... credentials) {
    return (Verdict.Proved) finish(request, show(ALICE, request, credentials));
  }

  private Verdict finish(ProofRequest request, Presentation presentation) {
    return verifier.finishShowing(request, SHOP, presentation, NOW);
  }

  private Selection select(Query query, Credential... credentials) {
    return ALICE.startShowing(ask(verifier, false, query), List.of(credentials), NOW);
  }

  /** Alice answers her own question in place of the verifier's. */
  private Verdict answerInstead(Query asked, Query answered, Credential credential) {
    ProofRequest request = ask(verifier, false, asked);
    ProofRequest other = Fixtures.withNonceOf(request, ask(verifier, false, answered));
    return finish(request, show(ALICE, other, credential));
  }

  @Test
  void verifierLearnsWhatTheWalletSaidItWould() {
    Query query = ADULT.oneOf("nationality", Set.of("BE", "NL")).disclose("nickname");
    var ready = (Selection.Ready) select(query, ALICES_STUDENT, ALICES_PERSON);
    Verdict verdict = finish(ready.request(), ALICE.finishShowing(ready, SHOP));
    Map<String, String> disclosed = Map.of("nationality", "NL");
    assertThat(ready.parts().get(0).disclosed()).isEqualTo(disclosed);
    assertThat(verdict)
        .isEqualTo(
            new Verdict.Proved(List.of(new Verdict.Shown(0, query, disclosed)), Optional.empty()));
  }

  @Test
  void twoShowingsShareNoNumberWithEachOtherOrWithTheCredential() {
    Query query = Query.of(ISSUER, MEMBER).atLeast("points", "1000");
    ProofRequest request = ask(verifier, false, query);
    List<String> numbers = new ArrayList<>();
    for (String json :
        List.of(
            show(ALICE, request, Fixtures.ALICES_MEMBER).toJson(),
            show(ALICE, request, Fixtures.ALICES_MEMBER).toJson(),
            Fixtures.ALICES_MEMBER.toJson())) {
      // The metadata, the bound and the accumulator are the same for all holders.
      JsonTree.leaves(json).stream()
          .filter(place -> !place.matches(".*/(a_disclosed/1|attributes/0|k|sacc/data)"))
          .map(place -> JsonTree.parse(json).at(place).asText())
          .filter(text -> text.length() > 20)
          .distinct()
          .forEach(numbers::add);
    }
    assertThat(numbers).hasSizeGreaterThan(50).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "1969-07-20, 57, 2026-07-20, true",
    "1969-07-20, 57, 2026-07-19, false",
    "1899-12-31, 18, 2026-12-21, true",
    "2008-02-29, 18, 2026-02-28, false",
    "2008-02-29, 18, 2026-03-01, true",
    "2010-02-28, 18, 2028-02-29, true",
    "2010-03-01, 18, 2028-02-29, false"
  })
  void ageIsProvedFromTheBirthdayOn(String born, int years, LocalDate today, boolean reached) {
    Credential credential =
        Fixtures.issue(ALICE, PERSON, Map.of("name", "", "birthdate", born, "nationality", "NL"))
            .credential();
    Query older = ANYONE.ageAtLeast("birthdate", years, today);
    Query younger = ANYONE.ageAtMost("birthdate", years - 1, today);
    assertThat(prove(ask(verifier, false, reached ? older : younger), credential).credentials())
        .extracting(Verdict.Shown::disclosed)
        .containsExactly(Map.of());
    assertUnmet(select(reached ? younger : older, credential), Refusal.STATEMENT_FALSE);
  }

  @Test
  void numberIsProvedToLieBetweenTheWidestBounds() {
    Query query =
        Query.of(ISSUER, MEMBER).atMost("points", "" + Long.MAX_VALUE).atLeast("points", "0");
    assertThat(prove(ask(verifier, false, query), Fixtures.ALICES_MEMBER).credentials()).hasSize(1);
  }

  @Test
  void credentialsOfTwoIssuersAreProvedToHaveOneHolder() {
    ProofRequest request = ask(verifier, false, ENROLLED, ADULT);
    assertThat(prove(request, ALICES_PERSON, ALICES_STUDENT).credentials())
        .extracting(Verdict.Shown::query)
        .containsExactly(ENROLLED, ADULT);
  }

  @Test
  void twoPeopleCannotPoolTheirCredentials() throws Exception {
    HolderSecret bob = HolderSecret.generate();
    Credential bobsStudent = Fixtures.issueStudent(new Holder(bob));
    ProofRequest request = ask(verifier, false, ENROLLED, ANYONE);
    assertUnmet(
        ALICE.startShowing(request, List.of(ALICES_PERSON, bobsStudent), NOW),
        Refusal.WRONG_SECRET);

    Prover bobs = bobsStudent.prover(ENROLLED, Optional.empty());
    Prover withBobsSecret =
        (secret, transcript, random) ->
            bobs.commit(new Hidden(bob.value(), secret.randomiser()), transcript, random);
    Prover alices = ALICES_PERSON.prover(ANYONE, Optional.empty());
    assertRefused(
        finish(request, present(request, withBobsSecret, alices)), Refusal.DIFFERENT_HOLDERS);
  }

  private static Presentation present(ProofRequest request, Prover... provers) {
    return new Presentation(
        Collections.nCopies(provers.length, 0),
        ProofList.prove(
            Fixtures.ALICES_SECRET,
            List.of(provers),
            new Transcript(Domain.of(SHOP).context(), request.nonce()),
            Optional.empty(),
            Randomness.SECURE));
  }

  @Test
  void pseudonymIsStableForOneServiceAndForNoOther() {
    Pseudonym first = prove(ask(verifier, true, ANYONE), ALICES_PERSON).pseudonym().orElseThrow();
    assertThat(prove(ask(verifier, true, ENROLLED), ALICES_STUDENT).pseudonym()).contains(first);

    List<Pseudonym> all = new ArrayList<>(List.of(first, ALICE.pinAt(ISSUER)));
    for (Audience other :
        List.of(new Audience(SHOP.verifier(), "bar"), new Audience(ISSUER, SHOP.service()))) {
      ProofRequest request = ask(verifier, true, ANYONE);
      var ready = (Selection.Ready) ALICE.startShowing(request, List.of(ALICES_PERSON), NOW);
      Presentation presentation = ALICE.finishShowing(ready, other);
      var proved = (Verdict.Proved) verifier.finishShowing(request, other, presentation, NOW);
      all.add(proved.pseudonym().orElseThrow());
    }
    assertThat(all).doesNotHaveDuplicates();
  }

  @Test
  void proofIsBoundToItsRequestVerifierAndService() {
    ProofRequest request = ask(verifier, false, ANYONE);
    Presentation presentation = show(ALICE, request, ALICES_PERSON);
    assertRefused(finish(ask(verifier, false, ANYONE), presentation), Refusal.BAD_PROOF);
    for (Audience other :
        List.of(new Audience(SHOP.verifier(), "bar"), new Audience(ISSUER, SHOP.service()))) {
      assertRefused(verifier.finishShowing(request, other, presentation, NOW), Refusal.BAD_PROOF);
    }
  }

  @Test
  void trueProofOfSomethingElseIsRefused() {
    Query name = ANYONE.disclose("name");
    Query laxer = ANYONE.ageAtLeast("birthdate", 17, TODAY);
    Query opposite = ANYONE.atLeast("birthdate", "1969-07-20");
    for (List<Query> pair :
        List.of(
            List.of(name, ANYONE),
            List.of(ANYONE, name),
            List.of(ADULT, ANYONE),
            List.of(ANYONE, ADULT),
            List.of(ADULT, laxer),
            List.of(ANYONE.atMost("birthdate", "1969-07-20"), opposite))) {
      assertRefused(answerInstead(pair.get(0), pair.get(1), ALICES_PERSON), Refusal.NOT_AS_ASKED);
    }
  }

  @Test
  void pseudonymMustComeIfAndOnlyIfAsked() {
    for (boolean wanted : List.of(true, false)) {
      ProofRequest request = ask(verifier, wanted, ANYONE);
      ProofRequest other = Fixtures.withNonceOf(request, ask(verifier, !wanted, ANYONE));
      assertRefused(finish(request, show(ALICE, other, ALICES_PERSON)), Refusal.NOT_AS_ASKED);
    }
  }

  @Test
  void disclosedValueThatFailsItsConditionIsRefused() {
    Query shown = ANYONE.disclose("nationality").disclose("birthdate").disclose("nickname");
    for (Query asked :
        List.of(
            shown.equalTo("nationality", "BE"),
            shown.equalTo("nickname", ""),
            shown.atLeast("birthdate", "1969-07-21"))) {
      assertUnmet(select(asked, ALICES_PERSON), Refusal.STATEMENT_FALSE);
      assertRefused(answerInstead(asked, shown, ALICES_PERSON), Refusal.STATEMENT_FALSE);
    }
  }

  @Test
  void credentialOfAnotherTypeUnderTheSameKeyIsRefused() {
    var pet = new CredentialType("pet", PERSON.attributes(), 26);
    Credential credential = Fixtures.issue(ALICE, pet, Fixtures.ALICES_VALUES).credential();
    ProofRequest request = ask(verifier, false, ANYONE);
    ProofRequest other =
        ask(Fixtures.verifierOf(Fixtures.trust(pet)), false, Query.of(ISSUER, pet));
    assertRefused(
        finish(request, show(ALICE, Fixtures.withNonceOf(request, other), credential)),
        Refusal.NOT_AS_ASKED);
  }

  @Test
  void longValueIsDisclosedButItsHashDoesNotPassForIt() throws Exception {
    String name = "é".repeat(512);
    Credential credential =
        Fixtures.issue(
                ALICE, PERSON, Map.of("name", name, "birthdate", "2000-01-01", "nationality", ""))
            .credential();
    ProofRequest request = ask(verifier, false, ANYONE.disclose("name"));
    assertThat(prove(request, credential).credentials().get(0).disclosed())
        .containsEntry("name", name);
    String hashed =
        JsonTree.change(
            show(ALICE, request, credential).toJson(),
            "/proofs/0/a_disclosed/2",
            Parameters.BITS_2048::exponentOf);
    assertRefused(finish(request, Presentation.fromJson(hashed)), Refusal.BAD_ATTRIBUTE);
  }

  @Test
  void credentialCountsFromItsWeekUntilItsExpiryThoughItsKeyExpiresSooner() {
    ProofRequest request = ask(verifier, false, ANYONE);
    Presentation presentation = show(ALICE, request, ALICES_PERSON);
    Instant expiry = ALICES_PERSON.expiry();
    assertThat(verifier.finishShowing(request, SHOP, presentation, expiry.minusSeconds(1)))
        .isInstanceOf(Verdict.Proved.class);
    for (Instant time : List.of(expiry, NOW.minus(Duration.ofDays(7)))) {
      assertRefused(verifier.finishShowing(request, SHOP, presentation, time), Refusal.EXPIRED);
      assertUnmet(ALICE.startShowing(request, List.of(ALICES_PERSON), time), Refusal.EXPIRED);
    }
  }

  @Test
  void credentialSignedAfterItsKeyExpiredIsRefused() throws Exception {
    String xml = Fixtures.KEY.publicKey().toXml().replaceFirst("<ExpiryDate>\\d+", "<ExpiryDate>1");
    Verifier strict =
        Fixtures.verifierOf(
            new TrustedKey(ISSUER, PERSON, IssuerPublicKey.fromXml(xml), Optional.empty()));
    ProofRequest request = ask(strict, false, ANYONE);
    Presentation presentation = present(request, ALICES_PERSON.prover(ANYONE, Optional.empty()));
    assertRefused(strict.finishShowing(request, SHOP, presentation, NOW), Refusal.KEY_EXPIRED);
  }

  @Test
  void onlyKeysThatAreStillTrustedCount() {
    var next = new TrustedKey(ISSUER, PERSON, Fixtures.NEXT_KEY.publicKey(), Optional.empty());
    Verifier rotating = Fixtures.verifierOf(next, Fixtures.trust(PERSON));
    Verifier rotated = Fixtures.verifierOf(next);
    ProofRequest request = ask(rotating, false, ANYONE);
    Presentation presentation = show(ALICE, request, ALICES_PERSON);
    assertThat(rotating.finishShowing(request, SHOP, presentation, NOW))
        .isInstanceOf(Verdict.Proved.class);
    assertRefused(
        rotated.finishShowing(request, SHOP, presentation, NOW), Refusal.UNTRUSTED_ISSUER);
    assertUnmet(
        ALICE.startShowing(ask(rotated, false, ANYONE), List.of(ALICES_PERSON), NOW),
        Refusal.UNTRUSTED_ISSUER);
    Fixtures.assertThrows(
        Refusal.UNTRUSTED_ISSUER,
        () -> rotated.startShowing(List.of(Requirement.anyOf(ENROLLED)), false, NOW));
  }

  @Test
  void credentialOlderThanAnAppendedOptionalAttributeIsAccepted() {
    var older = new CredentialType(PERSON.id(), PERSON.attributes().subList(0, 3), 26);
    Credential credential = Fixtures.issue(ALICE, older, Fixtures.ALICES_VALUES).credential();
    ProofRequest request =
        ask(verifier, false, ANYONE.disclose("nationality").disclose("nickname"));
    assertThat(prove(request, credential).credentials().get(0).disclosed())
        .containsOnlyKeys("nationality");
  }

  @Test
  void credentialWithoutAMandatoryAttributeIsRefused() throws Exception {
    var shorter = new CredentialType(PERSON.id(), PERSON.attributes().subList(0, 1), 26);
    Credential credential = Fixtures.issue(ALICE, shorter, Map.of("name", "Alice")).credential();
    Query asked = ADULT.disclose("birthdate");
    ProofRequest request = ask(verifier, false, asked);
    assertRefused(
        finish(request, present(request, credential.prover(asked, Optional.empty()))),
        Refusal.NOT_AS_ASKED);
  }

  @Test
  void verifierCannotAskForAnAttributeUnderAnotherName() throws Exception {
    String renamed =
        JsonTree.set(
            JsonTree.set(
                ask(verifier, false, ANYONE.disclose("name")).toJson(),
                "/requirements/0/anyOf/0/type/attributes/0/name",
                "harmless"),
            "/requirements/0/anyOf/0/disclose/0",
            "harmless");
    assertUnmet(
        ALICE.startShowing(ProofRequest.fromJson(renamed), List.of(ALICES_PERSON), NOW),
        Refusal.MISSING_CREDENTIAL);
  }

  @Test
  void walletNamesTheCredentialThatItLacks() {
    assertThat(select(ENROLLED, ALICES_PERSON))
        .isEqualTo(
            new Selection.Unmet(
                Requirement.anyOf(ENROLLED), Refusal.MISSING_CREDENTIAL, Optional.empty()));
  }

  @Test
  void alternativeThatWasMetIsReported() throws Exception {
    Query child = ANYONE.ageAtMost("birthdate", 12, TODAY);
    ProofRequest request =
        verifier.startShowing(List.of(Requirement.anyOf(child, ENROLLED)), false, NOW);
    assertThat(prove(request, ALICES_PERSON, ALICES_STUDENT).credentials())
        .extracting(Verdict.Shown::query)
        .containsExactly(ENROLLED);
  }

  @Test
  void optionalRequirementIsReturnedIfShownAndMayBeLeftOut() throws Exception {
    ProofRequest request =
        verifier.startShowing(
            List.of(new Requirement(List.of(ENROLLED), true), Requirement.anyOf(ANYONE)),
            false,
            NOW);
    assertThat(prove(request, ALICES_PERSON, ALICES_STUDENT).credentials().get(0).disclosed())
        .containsEntry("student", "yes");
    var ready =
        (Selection.Ready) ALICE.startShowing(request, List.of(ALICES_PERSON, ALICES_STUDENT), NOW);
    Presentation least = ALICE.finishShowing(ready.withoutOptional(), SHOP);
    assertThat(((Verdict.Proved) finish(request, least)).credentials())
        .extracting(Verdict.Shown::requirement)
        .containsExactly(1);

    ProofRequest both = Fixtures.withNonceOf(request, ask(verifier, false, ENROLLED, ANYONE));
    assertRefused(finish(both, least), Refusal.NOT_AS_ASKED);
  }

  @Test
  void queryThatCannotBeProvedIsRefusedAtOnce() {
    for (Runnable building :
        List.<Runnable>of(
            () -> ANYONE.disclose("height"),
            () -> ANYONE.atLeast("name", "A"),
            () -> ANYONE.atLeast("birthdate", "18"),
            () -> ANYONE.equalTo("name", "A").equalTo("name", "B"),
            () -> Query.of(ISSUER, MEMBER).disclose("revocation"),
            () -> Query.of(ISSUER + "/", PERSON),
            () -> new Audience(ISSUER + "\nshop", "shop"))) {
      assertThatIllegalArgumentException().isThrownBy(building::run);
    }
  }
}
