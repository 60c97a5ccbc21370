package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.protocols.idemix.Fixtures.ALICE;
import static org.latchkey.protocols.idemix.Fixtures.ISSUER;
import static org.latchkey.protocols.idemix.Fixtures.NOW;
import static org.latchkey.protocols.idemix.Fixtures.PROOF;
import static org.latchkey.protocols.idemix.Fixtures.STUDENT;
import static org.latchkey.protocols.idemix.Fixtures.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyProofTest {
  private static final IssuerPublicKey KEY = Fixtures.KEY.publicKey();

  /** Of Z and three bases. */
  private static final List<BigInteger> LOGARITHMS =
      Stream.generate(() -> Randomness.SECURE.bits(1024)).limit(4).toList();

  private static List<BigInteger> powersOf(BigInteger s, BigInteger n) {
    return new ArrayList<>(LOGARITHMS.stream().map(x -> s.modPow(x, n)).toList());
  }

  /** The elements are Z and then the bases. */
  private static IssuerPublicKey keyOf(Modulus modulus, BigInteger s, List<BigInteger> elements)
      throws Exception {
    List<FixedBase> bases = elements.stream().skip(1).map(r -> new FixedBase(r, modulus)).toList();
    var generator = new FixedBase(s, modulus);
    return IssuerPublicKey.fromXml(
        new IssuerPublicKey(
                1, KEY.expiry(), modulus, elements.get(0), generator, bases, Optional.empty())
            .toXml());
  }

  @Test
  void keyThatWouldGiveTheSecretAwayIsRefused() throws Exception {
    // With n = p * p * q and S a p-th power, raising to p - 1 strips every power of S off.
    BigInteger p = ONE.shiftLeft(300).nextProbablePrime();
    BigInteger square = p.pow(2);
    var modulus = new Modulus(square.multiply(ONE.shiftLeft(1447).setBit(0)));
    BigInteger s = TWO.modPow(p, modulus.value());
    List<BigInteger> elements = powersOf(s, modulus.value());
    elements.set(1, BigInteger.valueOf(4));
    IssuerPublicKey key = keyOf(modulus, s, elements);

    assertThrows(Refusal.MALFORMED_KEY, () -> KeyProof.make(key, LOGARITHMS).check(key));

    var offer =
        new Offer(
            STUDENT,
            Map.of("student", "yes"),
            Metadata.of(STUDENT, key, NOW),
            key.fingerprint(),
            ONE);
    PendingIssuance unchecked =
        ALICE.startIssuance(ISSUER, new ProvenKey(key), STUDENT, offer, NOW);
    BigInteger u = ((CommitmentProof) unchecked.commitment().proofs().proofs().get(0)).u();
    BigInteger ofU = u.modPow(p.subtract(ONE), square).divide(p);
    BigInteger ofBase = elements.get(1).modPow(p.subtract(ONE), square).divide(p);
    assertThat(ofU.multiply(ofBase.modInverse(p)).mod(p))
        .as("what the check prevents")
        .isEqualTo(Fixtures.ALICES_SECRET.value());
  }

  /** A factor of order 2 passes a proof with one long challenge every other time. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void negatedZOrLastBaseIsRefused(int position) throws Exception {
    BigInteger n = KEY.modulus().value();
    List<BigInteger> elements = powersOf(KEY.s().value(), n);
    elements.set(position, n.subtract(elements.get(position)));
    IssuerPublicKey key = keyOf(KEY.modulus(), KEY.s().value(), elements);

    assertThrows(Refusal.MALFORMED_KEY, () -> KeyProof.make(key, LOGARITHMS).check(key));
  }

  @Test
  void proofPassesForItsOwnKeyAlone() throws Exception {
    IssuerPublicKey renumbered =
        IssuerPublicKey.fromXml(KEY.toXml().replace("<Counter>7<", "<Counter>8<"));

    assertThat(KeyProof.fromJson(PROOF.toJson()).check(KEY).key()).isEqualTo(KEY);
    assertThrows(Refusal.MALFORMED_KEY, () -> PROOF.check(renumbered));
  }

  @Test
  void everyRoundIsNeededAndBounded() {
    String json = PROOF.toJson();
    String last = "/responses/127";
    // The equation still holds for this one.
    String oversized = JsonTree.change(json, last, value -> value.add(Fixtures.KEY.order()));

    for (String spoilt : List.of(JsonTree.flip(json, last, 0), oversized)) {
      assertThrows(Refusal.MALFORMED_KEY, () -> KeyProof.fromJson(spoilt).check(KEY));
    }
    assertThatThrownBy(() -> KeyProof.fromJson(JsonTree.remove(json, last)))
        .hasMessageContaining("must have 128 entries");
  }

  @Test
  void keyThatWasReadCannotBeProved() {
    assertThatIllegalStateException().isThrownBy(Fixtures.NEXT_KEY::prove);
  }
}
