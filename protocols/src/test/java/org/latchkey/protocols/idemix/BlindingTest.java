package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ALICES_MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.AUTHORITY;
import static org.latchkey.protocols.idemix.Fixtures.FIRST;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.KEY;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.JsonTree.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.Freshness;

/** The sizes are those for a 2048-bit key, written out so that they do not follow the code. */
class BlindingTest {
  private static final String RANGE = "/rangeproofs/3/0/";
  private static final String UNREVOKED = "/nonrev_proof/responses/";
  private static final CredentialType TICKET =
      new CredentialType("ticket", List.of(Attribute.random("serial"), Attribute.revocation()), 26);

  private final Freshness fresh = new Freshness();

  @Test
  void sourceFillsEveryBit() {
    List<BigInteger> draws = Stream.generate(() -> Randomness.SECURE.bits(579)).limit(64).toList();

    assertThat(draws.stream().reduce(BigInteger::or)).contains(ONE.shiftLeft(579).subtract(ONE));
    assertThat(draws.stream().reduce(BigInteger::and)).contains(ZERO);
  }

  @Test
  void eachRandomValueOfAShowingIsADrawOfItsOwn() {
    Map<BigInteger, Integer> draws = new HashMap<>();
    Randomness recording =
        bits -> {
          BigInteger drawn = Randomness.SECURE.bits(bits);
          draws.put(drawn, bits);
          return drawn;
        };
    List<Prover> provers = List.of(ready().parts().get(0).prover());
    ProofList proofs =
        ProofList.prove(
            Fixtures.ALICES_SECRET, provers, new Transcript(ONE, ONE), Optional.empty(), recording);
    JsonNode proof = proofIn(new Presentation(List.of(0), proofs));

    // A response is a randomiser plus the challenge times a secret.
    BigInteger c = number(proof.get("c"));
    Map<String, BigInteger> secrets = new HashMap<>();
    randomiserBits()
        .forEach(
            (place, bits) -> {
              BigInteger response = number(proof.at(place));
              BigInteger randomiser =
                  draws.keySet().stream()
                      .filter(drawn -> response.subtract(drawn).mod(c).signum() == 0)
                      .findAny()
                      .orElse(ZERO);
              assertThat(draws.remove(randomiser)).as(place).isEqualTo(bits);
              secrets.put(place, response.subtract(randomiser).divide(c));
            });

    JsonNode signature = JsonTree.parse(ALICES_MEMBER.toJson()).get("signature");
    BigInteger er = number(signature.get("v")).subtract(secrets.get("/v_response"));
    assertThat(draws.remove(er.divide(number(signature.get("e"))))).as("r").isEqualTo(2176);
    for (String name : List.of("epsilon", "zeta")) {
      assertThat(draws.remove(secrets.get(UNREVOKED + name))).as(name).isEqualTo(2046);
    }
    for (int at = 0; at < 4; at++) {
      assertThat(draws.remove(secrets.get(RANGE + "vs/" + at))).as("blinding").isEqualTo(256);
    }
  }

  @Test
  void holderShowsWithFreshRandomness() {
    for (int run = 0; run < 2; run++) {
      Selection.Ready ready = ready();
      JsonNode proof = proofIn(ALICE.finishShowing(ready, Fixtures.SHOP));

      fresh.check("the request's nonce", 128, ready.request().nonce());
      for (String place : List.of("/A", "/nonrev_proof/C_r", RANGE + "Cs/0")) {
        fresh.check(place, 2048, number(proof.at(place)));
      }
      randomiserBits()
          .forEach((place, bits) -> fresh.check(place, bits + 1, number(proof.at(place))));
    }
  }

  @Test
  void issuanceIsFreshOnBothSides() throws Exception {
    for (int run = 0; run < 2; run++) {
      Offer offer = AUTHORITY.startIssuance(TICKET, Map.of(), NOW);
      PendingIssuance pending = ALICE.startIssuance(ISSUER, Fixtures.PROVEN, TICKET, offer, NOW);
      var issued =
          (Verdict.Issued)
              AUTHORITY.finishIssuance(
                  offer, pending.commitment(), Optional.empty(), Optional.of(FIRST));

      fresh.check("the offer's nonce", 128, offer.nonce());
      checkHolders(JsonTree.parse(pending.toJson()));
      checkIssuers(JsonTree.parse(issued.signature().toJson()));
    }
  }

  private void checkHolders(JsonNode pending) {
    JsonNode proof = pending.at("/commitment/combinedProofs/0");
    BigInteger c = number(proof.get("c"));
    BigInteger blinding = number(pending.get("blinding"));
    BigInteger share = number(pending.at("/shares/2"));
    BigInteger secret = Fixtures.ALICES_SECRET.value();

    fresh.check("the holder's nonce", 128, number(pending.at("/commitment/n_2")));
    fresh.check("the blinding", 2176, blinding);
    fresh.check("the holder's share", 255, share);
    checkRandomiser(proof, "/v_prime_response", 2560, c.multiply(blinding));
    checkRandomiser(proof, "/m_user_responses/2", 640, c.multiply(share));
    checkRandomiser(proof, "/s_response", 592, c.multiply(secret));
  }

  private void checkRandomiser(JsonNode proof, String place, int bits, BigInteger hidden) {
    fresh.check(place, bits, number(proof.at(place)).subtract(hidden));
  }

  private void checkIssuers(JsonNode answer) {
    BigInteger e = number(answer.at("/signature/e"));
    BigInteger hidden = number(answer.at("/proof/c")).multiply(KEY.inverseOf(e));
    BigInteger randomiser = number(answer.at("/proof/e_response")).add(hidden).mod(KEY.order());

    fresh.check("e", 119, e.clearBit(644));
    fresh.check("v", 2819, number(answer.at("/signature/v")).clearBit(2819));
    fresh.check("the issuer's share", 255, number(answer.at("/m_issuer/2")));
    fresh.check("the revocation prime", 195, number(answer.at("/nonrev/e")));
    fresh.check("the issuer's randomiser", 2046, randomiser);
  }

  @Test
  void keyProofHidesTheLogarithmsInEveryRound() {
    BigInteger middle = ONE.shiftLeft(1159);
    JsonNode responses = JsonTree.parse(Fixtures.PROOF.toJson()).get("responses");

    assertThat(responses).hasSize(128);
    responses.forEach(
        response -> fresh.check("a response", 1159, number(response).subtract(middle)));
  }

  private static Selection.Ready ready() {
    Query bounded = Query.of(ISSUER, MEMBER).atLeast("points", "1000");
    ProofRequest request = Fixtures.ask(Fixtures.verifierAt(FIRST), true, bounded);
    return (Selection.Ready) ALICE.startShowing(request, List.of(ALICES_MEMBER), NOW);
  }

  private static JsonNode proofIn(Presentation presentation) {
    return JsonTree.parse(presentation.toJson()).at("/proofs/0");
  }

  /** By the place of each response in a showing. */
  private static Map<String, Integer> randomiserBits() {
    Map<String, Integer> bits = new LinkedHashMap<>();
    bits.put("/e_response", 504);
    bits.put("/v_response", 3204);
    bits.put("/a_responses/0", 592);
    bits.put("/a_responses/2", 640);
    bits.put("/a_responses/3", 640);
    bits.put("/a_responses/4", 579);
    bits.put(UNREVOKED + "epsilon", 2430);
    bits.put(UNREVOKED + "zeta", 2430);
    bits.put(UNREVOKED + "beta", 2625);
    bits.put(UNREVOKED + "delta", 2625);
    for (int at = 0; at < 4; at++) {
      bits.put(RANGE + "ds/" + at, 512);
      bits.put(RANGE + "vs/" + at, 640);
    }
    bits.put(RANGE + "v5", 770);
    return bits;
  }
}
