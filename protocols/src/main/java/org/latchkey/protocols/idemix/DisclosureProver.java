package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Makes a {@link DisclosureProof}.
 *
 * @param attributes from the metadata on
 * @param disclosed indices, that of the metadata among them
 * @param ranges by ascending attribute index; each must be true
 * @param witnesses at most one, under the index of the revocation attribute
 */
record DisclosureProver(
    IssuerPublicKey key,
    ClSignature signature,
    List<BigInteger> attributes,
    Set<Integer> disclosed,
    List<Statement.Range> ranges,
    Map<Integer, Witness> witnesses)
    implements Prover {

  @Override
  public Function<BigInteger, Proof> commit(
      Hidden secret, Transcript transcript, Randomness random) {
    Parameters sizes = key.sizes();
    BigInteger r = random.bits(sizes.blinding());
    BigInteger a = key.modulus().product().times(signature.a(), ONE).times(key.s(), r).value();
    Hidden e =
        Hidden.of(signature.e().subtract(sizes.smallestE()), Parameters.E_INTERVAL, sizes, random);
    Hidden v =
        Hidden.of(signature.v().subtract(signature.e().multiply(r)), sizes.v(), sizes, random);
    SortedMap<Integer, Hidden> hidden = hide(secret, random);

    Product commitment =
        key.modulus().product().times(a, e.randomiser()).times(key.s(), v.randomiser());
    hidden.forEach((index, value) -> commitment.times(key.base(index), value.randomiser()));
    transcript.beginProof(a, commitment.value());

    Function<Integer, Hidden> hiddenAt = index -> Objects.requireNonNull(hidden.get(index));
    Optional<Function<BigInteger, NonRevocationProof>> nonRevocation =
        witnesses.entrySet().stream()
            .findFirst()
            .map(
                entry ->
                    NonRevocationProof.commit(
                        key, entry.getValue(), hiddenAt.apply(entry.getKey()), transcript, random));
    List<Function<BigInteger, RangeProof>> rangeResponders = new ArrayList<>();
    for (Statement.Range range : ranges) {
      rangeResponders.add(
          RangeProof.commit(key, range, hiddenAt.apply(range.index()), transcript, random));
    }
    return challenge ->
        new DisclosureProof(
            challenge,
            a,
            e.response(challenge),
            v.response(challenge),
            Hidden.responses(hidden, challenge),
            disclosedValues(),
            nonRevocation.map(responder -> responder.apply(challenge)),
            rangeProofs(rangeResponders, challenge));
  }

  private SortedMap<Integer, Hidden> hide(Hidden secret, Randomness random) {
    Parameters sizes = key.sizes();
    SortedMap<Integer, Hidden> hidden = new TreeMap<>(Map.of(CredentialType.SECRET, secret));
    for (int index = CredentialType.METADATA; index <= attributes.size(); index++) {
      if (!disclosed.contains(index)) {
        int bits =
            witnesses.containsKey(index)
                ? NonRevocationProof.PRIME_RANDOMISER
                : sizes.randomiser(sizes.attribute());
        hidden.put(index, new Hidden(sizes.exponentOf(attributeAt(index)), random.bits(bits)));
      }
    }
    return hidden;
  }

  private SortedMap<Integer, BigInteger> disclosedValues() {
    SortedMap<Integer, BigInteger> values = new TreeMap<>();
    disclosed.forEach(index -> values.put(index, attributeAt(index)));
    return values;
  }

  private SortedMap<Integer, List<RangeProof>> rangeProofs(
      List<Function<BigInteger, RangeProof>> responders, BigInteger challenge) {
    SortedMap<Integer, List<RangeProof>> proofs = new TreeMap<>();
    for (int i = 0; i < ranges.size(); i++) {
      proofs
          .computeIfAbsent(ranges.get(i).index(), index -> new ArrayList<>())
          .add(responders.get(i).apply(challenge));
    }
    return proofs;
  }

  private BigInteger attributeAt(int index) {
    return attributes.get(index - CredentialType.METADATA);
  }

  @Override
  public String toString() {
    return "DisclosureProver";
  }
}
