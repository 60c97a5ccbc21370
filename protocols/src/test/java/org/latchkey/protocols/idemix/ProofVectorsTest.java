package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

class ProofVectorsTest {
  private static final Map<String, Refusal> REFUSAL_BY_RULE =
      Map.ofEntries(
          Map.entry("empty", Refusal.NOT_AS_ASKED),
          Map.entry("unit", Refusal.OUT_OF_RANGE),
          Map.entry("size", Refusal.OUT_OF_RANGE),
          Map.entry("pseudonym-group", Refusal.OUT_OF_RANGE),
          Map.entry("indices", Refusal.NOT_AS_ASKED),
          Map.entry("disjoint", Refusal.NOT_AS_ASKED),
          Map.entry("blind-indices", Refusal.NOT_AS_ASKED),
          Map.entry("statement", Refusal.NOT_AS_ASKED),
          Map.entry("nonrev-missing", Refusal.NOT_AS_ASKED),
          Map.entry("challenge", Refusal.BAD_PROOF),
          Map.entry("stale-accumulator", Refusal.WRONG_ACCUMULATOR),
          Map.entry("sacc-signature", Refusal.WRONG_ACCUMULATOR));

  @TestFactory
  Stream<DynamicTest> validProofsAreAccepted() {
    return Vectors.cases("proofs", ProofVectorsTest::isValid, ProofVectorsTest::assertAccepted);
  }

  @TestFactory
  Stream<DynamicTest> invalidProofsAreRefusedByTheRuleThatTheyBreak() {
    return Vectors.cases("proofs", vector -> !isValid(vector), ProofVectorsTest::assertRejected);
  }

  @TestFactory
  Stream<DynamicTest> holderReproducesGabisProofFromItsRandomness() {
    return Vectors.cases("proofs", vector -> vector.has("holderSecrets"), ProofVectorsTest::replay);
  }

  @TestFactory
  Stream<DynamicTest> holderDerivesThePseudonym() {
    return Vectors.cases(
        "proofs",
        vector -> vector.has("secret"),
        vector -> {
          var scope = new Scope(vector.at("/verifier/scope").asText());
          assertThat(scope.power(ONE)).isEqualTo(Vectors.number(vector, "g"));
          assertThat(scope.power(Vectors.number(vector, "secret")))
              .isEqualTo(Vectors.number(vector, "pseudonym"));
          assertThat(Scope.PRIME)
              .isEqualTo(Vectors.number(Vectors.file(vector.get("file").asText()), "Gamma"));
        });
  }

  @TestFactory
  Stream<DynamicTest> inspectionAcceptsOnlyWhatALogInCould() {
    return Vectors.cases(
        "proofs",
        vector -> isValid(vector) && !vector.has("pseudonym"),
        vector -> {
          Statement asked = Vectors.statement(vector.get("verifier"));
          List<IssuerPublicKey> keys = asked.slots().stream().map(Statement.Slot::key).toList();
          Inspection inspection =
              Inspection.of(vector.toString(), keys, asked.context(), asked.nonce());
          Optional<String> detail = inspection.refusal().map(Verdict.Refused::detail);
          if (isSignature(vector)) {
            assertThat(detail.orElseThrow()).contains("attribute-based signature");
          } else if (hasPlainRange(vector)) {
            assertThat(detail.orElseThrow()).contains("without the extended context");
          } else {
            assertThat(detail).isEmpty();
          }
          for (JsonNode text : vector.path("decoded")) {
            assertThat(inspection.proofs().get(0).disclosed().get(0).text())
                .contains(text.asText());
          }
        });
  }

  private static boolean isValid(JsonNode vector) {
    return vector.get("expect").asText().equals("accept");
  }

  private static boolean isSignature(JsonNode vector) {
    return vector.at("/verifier/isSignature").asBoolean();
  }

  private static boolean hasPlainRange(JsonNode vector) {
    return vector.get("verifier").findValue("ranges") != null
        && !vector.at("/verifier/extendedContext").asBoolean();
  }

  private static void assertAccepted(JsonNode vector) throws Exception {
    Statement statement = Vectors.statement(vector.get("verifier"));
    ProofList list = ProofList.read(Vectors.json(vector), "proofs");
    assertThat(list.writeTo(Json.newObject(), "proofs").get("proofs"))
        .isEqualTo(vector.get("proofs"));
    if (!isSignature(vector) && !hasPlainRange(vector)) {
      list.verify(statement);
      return;
    }
    // The arithmetic holds under the hash that these were made for, which no log-in accepts.
    Transcript transcript = list.reconstruct(statement);
    assertThat(list.challenge())
        .isEqualTo(
            isSignature(vector)
                ? transcript.challengeOfSignature()
                : transcript.challengeInPlainContext());
    Fixtures.assertThrows(Refusal.BAD_PROOF, () -> verify(vector));
  }

  private static void assertRejected(JsonNode vector) throws Exception {
    String rule = vector.path("rule").asText();
    if (rule.equals("encoding")) {
      assertThatThrownBy(() -> verify(vector)).isInstanceOf(FormatException.class);
    } else if (!rule.isEmpty()) {
      Fixtures.assertThrows(REFUSAL_BY_RULE.get(rule), () -> verify(vector));
    } else if (isSignature(vector)) {
      ProofList list = ProofList.read(Vectors.json(vector), "proofs");
      Transcript transcript = list.reconstruct(Vectors.statement(vector.get("verifier")));
      assertThat(transcript.challengeOfSignature()).isNotEqualTo(list.challenge());
    } else {
      assertThatThrownBy(() -> verify(vector)).isInstanceOf(RefusedException.class);
    }
  }

  private static ProofList verify(JsonNode vector) throws Exception {
    ProofList list = ProofList.read(Vectors.json(vector), "proofs");
    list.verify(Vectors.statement(vector.get("verifier")));
    return list;
  }

  private static void replay(JsonNode vector) throws Exception {
    JsonNode secrets = vector.get("holderSecrets");
    Statement statement = Vectors.statement(vector.get("verifier"));
    IssuerPublicKey key = statement.slots().get(0).key();
    List<BigInteger> attributes = Vectors.numbers(secrets.at("/credential/attributes"));
    Deque<BigInteger> recorded = new ArrayDeque<>(Vectors.byIndex(secrets.get("mTildes")).values());
    BigInteger secretRandomiser = recorded.pop();
    Stream.of("vTilde", "eTilde", "r")
        .forEach(name -> recorded.push(Vectors.number(secrets, name)));
    recorded.push(secretRandomiser);
    List<Integer> lengths = new ArrayList<>();
    var prover =
        new DisclosureProver(
            key,
            ClSignature.read(Vectors.json(secrets.at("/credential/signature"))),
            attributes.subList(1, attributes.size()),
            Vectors.byIndex(vector.at("/proofs/0/a_disclosed")).keySet(),
            List.of(),
            Map.of());

    ProofList made =
        ProofList.prove(
            Vectors.secret(attributes.get(0)),
            List.of(prover),
            new Transcript(statement.context(), statement.nonce()),
            Optional.empty(),
            length -> {
              lengths.add(length);
              return recorded.pop();
            });

    assertThat(made.proofs().get(0).toJson()).isEqualTo(vector.at("/proofs/0"));
    JsonNode sizes = Vectors.file("generated/parameters.json").at("/sizes/" + key.bits());
    assertThat(lengths.get(0)).as("the secret's randomiser, at any key size").isEqualTo(592);
    assertThat(lengths.subList(1, 4))
        .isEqualTo(
            Stream.of("LRA", "LeCommit", "LvCommit").map(n -> sizes.get(n).asInt()).toList());
    assertThat(lengths.subList(4, lengths.size()))
        .allMatch(n -> n == sizes.get("LmCommit").asInt());
  }
}
