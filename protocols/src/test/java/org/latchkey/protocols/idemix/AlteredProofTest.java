package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.MEMBER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.SHOP;
import static org.latchkey.protocols.idemix.Fixtures.STUDENT;
import static org.latchkey.protocols.idemix.Fixtures.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.FormatException;

/** Spoils a presentation that has every kind of proof in it. */
class AlteredProofTest {
  private static final Verifier VERIFIER = Fixtures.verifierAt(Fixtures.FIRST);
  private static final ProofRequest REQUEST =
      Fixtures.ask(
          VERIFIER,
          true,
          Query.of(ISSUER, MEMBER).disclose("level").atLeast("points", "1000"),
          Query.of(Fixtures.UNIVERSITY, STUDENT));
  private static final String VALID =
      Fixtures.show(ALICE, REQUEST, Fixtures.ALICES_MEMBER, Fixtures.ALICES_STUDENT).toJson();

  private static Verdict finish(String json) throws FormatException {
    return VERIFIER.finishShowing(REQUEST, SHOP, Presentation.fromJson(json), NOW);
  }

  private static boolean passes(String json) {
    try {
      return finish(json) instanceof Verdict.Proved;
    } catch (FormatException e) {
      return false;
    }
  }

  @Provide
  Arbitrary<String> fields() {
    return Arbitraries.of(JsonTree.leaves(VALID));
  }

  @Test
  void untouchedProofPasses() {
    assertThat(passes(VALID)).isTrue();
  }

  @Property(tries = 80, seed = "9")
  void changingAnyBitOfAnyFieldMakesItFail(
      @ForAll("fields") String field, @ForAll @IntRange(max = 3300) int bit) {
    assertThat(passes(JsonTree.flip(VALID, field, bit))).isFalse();
  }

  @Test
  void noFieldIsLeftUnchecked() {
    assertThat(JsonTree.leaves(VALID))
        .hasSize(44)
        .noneMatch(field -> passes(JsonTree.change(VALID, field, ONE::add)));
  }

  @Test
  void nothingCanBeLeftOut() {
    assertThat(JsonTree.places(VALID)).noneMatch(place -> passes(JsonTree.remove(VALID, place)));
  }

  @Test
  void oversizedNumbersAreRefusedForTheirSize() throws Exception {
    List<String> numbers =
        JsonTree.leaves(VALID).stream()
            .filter(field -> !field.matches(".*/(choices|a_disclosed|sacc|sign|a|k|1/c)(/.*)?"))
            .toList();
    assertThat(numbers).hasSize(33);
    for (String field : numbers) {
      int shift = field.endsWith("C_u") ? 2112 : field.endsWith("l_d") ? 2 : 128;
      String oversized = JsonTree.change(VALID, field, value -> value.shiftLeft(shift));
      assertRefused(finish(oversized), Refusal.OUT_OF_RANGE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/proofs/0/A",
        "/proofs/0/nonrev_proof/C_r",
        "/proofs/0/nonrev_proof/C_u",
        "/proofs/0/rangeproofs/3/0/Cs/2"
      })
  void numberWithoutAnInverseIsRefused(String field) throws Exception {
    BigInteger n = Fixtures.KEY.publicKey().modulus().value();
    BigInteger p =
        KeyXml.parse("IssuerPrivateKey", Fixtures.KEY.toXml())
            .child("Elements")
            .child("p")
            .number();
    for (BigInteger value : List.of(ZERO, p, n)) {
      assertRefused(finish(JsonTree.set(VALID, field, Wire.text(value))), Refusal.OUT_OF_RANGE);
    }
  }

  @Test
  void pseudonymOutsideItsGroupIsRefused() throws Exception {
    for (UnaryOperator<BigInteger> change :
        List.<UnaryOperator<BigInteger>>of(
            old -> ZERO, old -> ONE, Scope.PRIME::subtract, Scope.PRIME::add)) {
      assertRefused(finish(JsonTree.change(VALID, "/pseudonym", change)), Refusal.OUT_OF_RANGE);
    }
  }

  @Test
  void extraProofIsRefused() throws Exception {
    JsonNode proofs = JsonTree.parse(VALID).get("proofs");
    List<JsonNode> more = List.of(proofs.get(0), proofs.get(1), proofs.get(1));
    assertRefused(finish(JsonTree.set(VALID, "/proofs", more)), Refusal.NOT_AS_ASKED);
  }

  @Test
  void bareDecimalNumbersAreRead() {
    BigInteger a = JsonTree.number(JsonTree.parse(VALID).at("/proofs/0/A"));
    assertThat(passes(JsonTree.set(VALID, "/proofs/0/A", a))).isTrue();
  }

  @Test
  void malformedOrOverlongMessageIsRefusedWithTheCause() {
    JsonNode proof = JsonTree.parse(VALID).at("/proofs/1");
    Map.of(
            JsonTree.set(VALID, "/proofs/0/A", -1),
            "proofs[0].A must not be negative",
            JsonTree.set(VALID, "/proofs/0/A", "A".repeat(1400)),
            "proofs[0].A must have 0 to",
            JsonTree.set(VALID, "/proofs/0/a_responses/-1", ""),
            "not a plain index",
            JsonTree.set(VALID, "/proofs", Collections.nCopies(17, proof)),
            "more than 16",
            VALID.replaceFirst("\\{\"c\"", "{\"c\":\"\",\"c\""),
            "repeats a member",
            VALID + " ".repeat(Limits.DOCUMENT),
            "is longer than")
        .forEach(
            (json, cause) ->
                assertThatThrownBy(() -> Presentation.fromJson(json))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining(cause));
  }
}
