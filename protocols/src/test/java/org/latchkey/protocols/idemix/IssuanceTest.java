package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.PERSON;
import static org.latchkey.protocols.idemix.Fixtures.PROVEN;
import static org.latchkey.protocols.idemix.Fixtures.assertRefused;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.FormatException;

class IssuanceTest {
  private static final IssuerPublicKey KEY = Fixtures.KEY.publicKey();
  private static final CredentialType BALLOT =
      new CredentialType("ballot", List.of(Attribute.random("number"), Attribute.revocation()), 2);

  private final Issuer issuer = Fixtures.AUTHORITY;

  private Offer offer() throws RefusedException {
    return issuer.startIssuance(PERSON, Fixtures.ALICES_VALUES, NOW);
  }

  private static PendingIssuance commit(Holder holder, Offer offer) throws RefusedException {
    return holder.startIssuance(ISSUER, PROVEN, offer.type(), offer, NOW);
  }

  private Verdict finish(Offer offer, Commitment commitment) {
    Optional<Accumulator> accumulator =
        Optional.of(Fixtures.FIRST).filter(first -> offer.type().isRevocable());
    return issuer.finishIssuance(offer, commitment, Optional.of(ALICE.pinAt(ISSUER)), accumulator);
  }

  @Test
  void credentialHoldsWhatWasOfferedAndExpiresOnAThursday() {
    assertThat(Fixtures.ALICES_PERSON.values()).isEqualTo(Fixtures.ALICES_VALUES);
    assertThat(Fixtures.ALICES_MEMBER.values()).isEqualTo(Fixtures.GOLD);
    assertThat(Fixtures.ALICES_PERSON.expiry()).isEqualTo("2027-06-17T00:00:00Z");
  }

  @Test
  void pinSurvivesANewKeyAndDiffersBetweenIssuers() {
    Pseudonym pin =
        Fixtures.issue(
                ISSUER, Fixtures.NEXT_KEY, ALICE, PERSON, Fixtures.ALICES_VALUES, Optional.empty())
            .issued()
            .pin();
    assertThat(pin).isEqualTo(ALICE.pinAt(ISSUER)).isNotEqualTo(ALICE.pinAt(Fixtures.UNIVERSITY));
  }

  @Test
  void anotherSecretThanThePinnedOneIsNotSigned() throws Exception {
    Offer offer = offer();
    Commitment others = commit(new Holder(HolderSecret.generate()), offer).commitment();
    assertRefused(finish(offer, others), Refusal.WRONG_SECRET);
  }

  @Test
  void rightPinBesideACommitmentToAnotherSecretIsRefused() throws Exception {
    Prover honest = CommitmentProof.prover(KEY, ONE, new TreeMap<>());
    Prover swapping =
        (secret, transcript, random) ->
            honest.commit(new Hidden(TWO, secret.randomiser()), transcript, random);
    Offer offer = offer();
    assertThat(finish(offer, commitWith(honest, offer))).isInstanceOf(Verdict.Issued.class);
    assertRefused(finish(offer, commitWith(swapping, offer)), Refusal.BAD_PROOF);
  }

  @Test
  void commitmentThatIsNoSquareIsNotSigned() throws Exception {
    // Under an even challenge, the proof for U also passes for -U.
    Prover negating =
        (secret, transcript, random) -> {
          FixedBase base = KEY.base(0);
          BigInteger n = KEY.modulus().value();
          BigInteger u = n.subtract(base.value().modPow(secret.value(), n));
          transcript.beginProof(u, base.value().modPow(secret.randomiser(), n));
          return c -> new CommitmentProof(c, u, ZERO, secret.response(c), new TreeMap<>());
        };
    Offer offer = offer();
    Commitment commitment =
        Stream.generate(() -> commitWith(negating, offer))
            .filter(made -> !made.proofs().challenge().testBit(0))
            .findFirst()
            .orElseThrow();
    assertThat(finish(offer, commitment))
        .isEqualTo(new Verdict.Refused(Refusal.OUT_OF_RANGE, "U is not a square"));
  }

  @Test
  void shareOfAnAttributeThatTheIssuerStatesIsRefused() throws Exception {
    Offer offer = offer();
    Prover adding = CommitmentProof.prover(KEY, ONE, new TreeMap<>(Map.of(3, TWO)));
    assertRefused(finish(offer, commitWith(adding, offer)), Refusal.NOT_AS_ASKED);
  }

  private static Commitment commitWith(Prover prover, Offer offer) {
    Domain domain = Domain.ofIssuer(ISSUER);
    return new Commitment(
        ONE,
        ProofList.prove(
            Fixtures.ALICES_SECRET,
            List.of(prover),
            new Transcript(domain.context(), offer.nonce()),
            Optional.of(domain.name()),
            Randomness.SECURE));
  }

  @Test
  void commitmentForAnotherOfferOrIssuerIsRefused() throws Exception {
    Offer offer = offer();
    assertRefused(finish(offer(), commit(ALICE, offer).commitment()), Refusal.BAD_PROOF);
    PendingIssuance relayed = ALICE.startIssuance(Fixtures.UNIVERSITY, PROVEN, PERSON, offer, NOW);
    assertRefused(finish(offer, relayed.commitment()), Refusal.BAD_PROOF);
  }

  @Test
  void outerUIsNeverSigned() throws Exception {
    Offer offer = offer();
    PendingIssuance pending = commit(ALICE, offer);
    String json = JsonTree.set(pending.commitment().toJson(), "/U", "BA==");
    var issued = (Verdict.Issued) finish(offer, Commitment.fromJson(json));
    assertThat(ALICE.finishIssuance(pending, issued.signature()).values())
        .isEqualTo(offer.values());
  }

  @Test
  void everyFieldOfACommitmentIsCheckedAndBounded() throws Exception {
    Offer offer = issuer.startIssuance(BALLOT, Map.of(), NOW);
    String json = commit(ALICE, offer).commitment().toJson();
    List<String> fields = JsonTree.leaves(JsonTree.remove(json, "/n_2"));
    assertThat(fields).hasSize(6);
    for (String field : fields) {
      Commitment changed = Commitment.fromJson(JsonTree.flip(json, field, 0));
      assertThat(finish(offer, changed)).as(field).isInstanceOf(Verdict.Refused.class);
      String oversized = JsonTree.change(json, field, value -> value.shiftLeft(128));
      assertRefused(finish(offer, Commitment.fromJson(oversized)), Refusal.OUT_OF_RANGE);
    }
    assertRefused(
        finish(offer, Commitment.fromJson(JsonTree.remove(json, "/pseudonym"))),
        Refusal.NOT_AS_ASKED);
  }

  @Test
  void holderChecksEveryFieldOfTheAnswer() throws Exception {
    Offer offer = issuer.startIssuance(BALLOT, Map.of(), NOW);
    PendingIssuance pending = commit(ALICE, offer);
    String json = ((Verdict.Issued) finish(offer, pending.commitment())).signature().toJson();
    assertThat(ALICE.finishIssuance(pending, BlindSignature.fromJson(json)).values().get("number"))
        .matches("[0-9a-zA-Z]{35,43}");
    List<String> spoilt = new ArrayList<>();
    for (String field : JsonTree.leaves(json)) {
      if (!field.endsWith("Updated") && !field.endsWith("hash")) {
        spoilt.add(JsonTree.flip(json, field, 1));
      }
    }
    spoilt.add(JsonTree.remove(json, "/nonrev"));
    spoilt.add(JsonTree.remove(json, "/m_issuer"));
    assertThat(spoilt)
        .hasSize(14)
        .allSatisfy(
            answer ->
                assertThatThrownBy(
                        () -> ALICE.finishIssuance(pending, BlindSignature.fromJson(answer)))
                    .isInstanceOfAny(RefusedException.class, FormatException.class));
  }

  @Test
  void holderRefusesASignatureOnOtherValues() throws Exception {
    Offer offer = offer();
    PendingIssuance pending = commit(ALICE, offer);
    Offer marked = Offer.fromJson(JsonTree.set(offer.toJson(), "/values/nickname", "mark"));
    var issued = (Verdict.Issued) finish(marked, pending.commitment());
    Fixtures.assertThrows(
        Refusal.BAD_SIGNATURE, () -> ALICE.finishIssuance(pending, issued.signature()));
  }

  @Test
  void holderRefusesASignatureWhoseEIsEvenOrComposite() {
    BigInteger even = KEY.sizes().smallestE();
    for (BigInteger e : List.of(even, even.add(ONE))) {
      var signature = new ClSignature(Fixtures.KEY.root(KEY.z(), e), e, ZERO);
      assertThatThrownBy(() -> signature.check(KEY, List.of())).hasMessage("e is not prime");
    }
  }

  @Test
  void holderRefusesARevocationAttributeThatIsNoOddPrime() throws Exception {
    BigInteger prime = RevocationHandle.random().prime();
    assertThat(receiveWith(prime).values()).isEqualTo(Fixtures.GOLD);
    for (BigInteger marked : List.of(ONE, TWO, prime.shiftLeft(1), BigInteger.valueOf(15))) {
      assertThatThrownBy(() -> receiveWith(marked)).hasMessageContaining("not an odd prime");
      String handle = Wire.versioned().put("e", Wire.text(marked)).toString();
      assertThatThrownBy(() -> RevocationHandle.fromJson(handle))
          .hasMessageContaining("must be an odd prime");
    }
  }

  /** A credential that is in order but for the number, whose root is no square if it is even. */
  private Credential receiveWith(BigInteger number) throws RefusedException {
    Offer offer = issuer.startIssuance(MEMBER, Fixtures.GOLD, NOW);
    PendingIssuance pending = commit(ALICE, offer);
    Commitment commitment = pending.commitment();
    List<BigInteger> attributes = offer.attributesToFill();
    attributes.set(MEMBER.revocationIndex().orElseThrow(), number);
    BigInteger u = ((CommitmentProof) commitment.proofs().proofs().get(0)).u();
    ClSignature signature = ClSignature.sign(Fixtures.KEY, u, attributes);
    BigInteger context = Domain.ofIssuer(ISSUER).context();
    var proof = SignatureProof.make(Fixtures.KEY, signature, context, commitment.nonce());
    BigInteger root = Fixtures.KEY.root(Fixtures.FIRST.head().value(), number);
    BigInteger picked = number.testBit(0) ? root : KEY.modulus().value().subtract(root);
    var witness = new Witness(picked, number, Fixtures.FIRST);
    return ALICE.finishIssuance(
        pending, new BlindSignature(signature, proof, new TreeMap<>(), Optional.of(witness)));
  }

  @Test
  void holderRefusesAnOfferThatWouldMarkIt() throws Exception {
    var longer = new CredentialType(PERSON.id(), PERSON.attributes(), 27);
    Offer ofLonger = issuer.startIssuance(longer, Fixtures.ALICES_VALUES, NOW);
    String oddMetadata = Wire.text(ofLonger.metadata().encode());
    for (Offer marked :
        List.of(
            new Issuer(ISSUER, Fixtures.NEXT_KEY)
                .startIssuance(PERSON, Fixtures.ALICES_VALUES, NOW),
            ofLonger,
            Offer.fromJson(JsonTree.set(offer().toJson(), "/metadata", oddMetadata)),
            issuer.startIssuance(PERSON, Fixtures.ALICES_VALUES, NOW.minus(Duration.ofDays(7))))) {
      Fixtures.assertThrows(
          Refusal.NOT_AS_PUBLISHED, () -> ALICE.startIssuance(ISSUER, PROVEN, PERSON, marked, NOW));
    }
  }

  @Test
  void expiredKeyOffersNothing() {
    Fixtures.assertThrows(
        Refusal.KEY_EXPIRED,
        () -> issuer.startIssuance(PERSON, Fixtures.ALICES_VALUES, KEY.expiry()));
  }

  @ParameterizedTest
  @CsvSource({
    "birthdate, 20/07/1969, birthdate must be a date",
    "birthdate, 1969-02-29, birthdate must be a date",
    "birthdate, , birthdate has no value",
    "height, 180, lacks an attribute"
  })
  void badValueIsRefusedByName(String name, String value, String cause) {
    Map<String, String> values = new HashMap<>(Fixtures.ALICES_VALUES);
    values.compute(name, (key, old) -> value);
    assertThatThrownBy(() -> issuer.startIssuance(PERSON, values, NOW))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void revocableTypeIsNotIssuedWithoutItsAccumulator() throws Exception {
    Offer offer = issuer.startIssuance(MEMBER, Fixtures.GOLD, NOW);
    Commitment commitment = commit(ALICE, offer).commitment();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> issuer.finishIssuance(offer, commitment, Optional.empty(), Optional.empty()))
        .withMessageContaining("needs an accumulator");
  }
}
