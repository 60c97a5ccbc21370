package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Shows that a hidden attribute w has a witness u in an accumulator. It borrows the response for w
 * from the enclosing proof.
 *
 * @param blindings C_r, a commitment to the blindings epsilon and zeta
 * @param blindedWitness C_u, which is u times H to the epsilon
 */
record NonRevocationProof(
    BigInteger blindings,
    BigInteger blindedWitness,
    Exponents responses,
    SignedAccumulator accumulator) {
  /** The bits that a randomiser has beyond its secret, whatever the size of the key. */
  private static final int SLACK = Parameters.BITS_2048.randomiser(0);

  static final int PRIME_RANDOMISER = RevocationHandle.BITS + SLACK;

  /** The randomisers or the responses. Beta stands for w * epsilon, and delta for w * zeta. */
  record Exponents(BigInteger beta, BigInteger delta, BigInteger epsilon, BigInteger zeta) {}

  static NonRevocationProof read(Json json) throws FormatException {
    Json responses = json.get("responses");
    return new NonRevocationProof(
        Wire.number(json, "C_r"),
        Wire.number(json, "C_u"),
        new Exponents(
            Wire.number(responses, "beta"),
            Wire.number(responses, "delta"),
            Wire.number(responses, "epsilon"),
            Wire.number(responses, "zeta")),
        SignedAccumulator.read(json.get("sacc")));
  }

  /** Begins a proof, and gives what answers the challenge. */
  static Function<BigInteger, NonRevocationProof> commit(
      IssuerPublicKey key,
      Witness witness,
      Hidden prime,
      Transcript transcript,
      Randomness random) {
    Modulus modulus = key.modulus();
    FixedBase g = key.revocation().g();
    FixedBase h = key.revocation().h();
    BigInteger quarter = modulus.value().shiftRight(2);
    var epsilon = new Hidden(random.below(quarter), random.below(quarter.shiftLeft(SLACK)));
    var zeta = new Hidden(random.below(quarter), random.below(quarter.shiftLeft(SLACK)));
    BigInteger productLimit = quarter.shiftLeft(PRIME_RANDOMISER);
    var beta = new Hidden(prime.value().multiply(epsilon.value()), random.below(productLimit));
    var delta = new Hidden(prime.value().multiply(zeta.value()), random.below(productLimit));
    Function<Function<Hidden, BigInteger>, Exponents> exponents =
        part ->
            new Exponents(
                part.apply(beta), part.apply(delta), part.apply(epsilon), part.apply(zeta));

    BigInteger blindings =
        modulus.product().times(g, epsilon.value()).times(h, zeta.value()).value();
    BigInteger blinded =
        modulus.product().times(witness.root(), ONE).times(h, epsilon.value()).value();
    SignedAccumulator head = witness.accumulator().head();
    // The commitments are the verifier's equations at a challenge of zero.
    new NonRevocationProof(blindings, blinded, exponents.apply(Hidden::randomiser), head)
        .contribute(key, modulus::product, ZERO, prime.randomiser(), transcript);
    return challenge ->
        new NonRevocationProof(
            blindings, blinded, exponents.apply(hidden -> hidden.response(challenge)), head);
  }

  void checkForm(IssuerPublicKey key, BigInteger primeResponse, Statement.Unrevoked asked)
      throws RefusedException {
    require(
        primeResponse.compareTo(ONE.shiftLeft(PRIME_RANDOMISER + 1)) <= 0,
        Refusal.OUT_OF_RANGE,
        "The revocation attribute's response is too large");
    RefusedException.requireBits(responses.beta(), key.bits() + PRIME_RANDOMISER, "beta");
    RefusedException.requireBits(responses.delta(), key.bits() + PRIME_RANDOMISER, "delta");
    RefusedException.requireBits(responses.epsilon(), key.bits() + SLACK, "epsilon");
    RefusedException.requireBits(responses.zeta(), key.bits() + SLACK, "zeta");
    Modulus modulus = key.modulus();
    modulus.requireUnit(blindings, "C_r");
    // The format lets C_u be a product of two elements that was never reduced.
    require(
        blindedWitness.compareTo(modulus.value().pow(2)) < 0,
        Refusal.OUT_OF_RANGE,
        "C_u is too large");
    modulus.requireUnit(blindedWitness.mod(modulus.value()), "C_u");
    require(
        asked.isCurrent().test(accumulator),
        Refusal.WRONG_ACCUMULATOR,
        "The proof is against another accumulator than the one that was asked");
    accumulator.checkSignedBy(key);
  }

  void reconstruct(
      IssuerPublicKey key, BigInteger challenge, BigInteger primeResponse, Transcript transcript) {
    contribute(key, key.modulus()::publicProduct, challenge, primeResponse, transcript);
  }

  private void contribute(
      IssuerPublicKey key,
      Supplier<Product> products,
      BigInteger challenge,
      BigInteger prime,
      Transcript transcript) {
    FixedBase g = key.revocation().g();
    FixedBase h = key.revocation().h();
    Product knowsBlindings =
        products
            .get()
            .times(blindings, challenge.negate())
            .times(g, responses.epsilon())
            .times(h, responses.zeta());
    Product isRoot =
        products
            .get()
            .times(accumulator.value(), challenge.negate())
            .times(blindedWitness, prime)
            .times(h, responses.beta().negate());
    Product multipliedByPrime =
        products
            .get()
            .times(blindings, prime)
            .times(g, responses.beta().negate())
            .times(h, responses.delta().negate());
    transcript.add(List.of(blindings, blindedWitness, accumulator.value()));
    transcript.add(List.of(knowsBlindings.value(), isRoot.value(), multipliedByPrime.value()));
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.newObject().put("C_r", Wire.text(blindings)).put("C_u", Wire.text(blindedWitness));
    json.putObject("responses")
        .put("beta", Wire.text(responses.beta()))
        .put("delta", Wire.text(responses.delta()))
        .put("epsilon", Wire.text(responses.epsilon()))
        .put("zeta", Wire.text(responses.zeta()));
    return json.set("sacc", accumulator.toJson());
  }
}
