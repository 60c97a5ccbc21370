package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values under the challenge of a list of proofs, as prover and verifier each collect them. */
final class Transcript {
  private static final BigInteger EXTENSION_TAG = Numbers.hashOf("Latchkey idemix ext v1");

  private final BigInteger context;
  private final BigInteger nonce;
  private final List<BigInteger> contributions = new ArrayList<>();
  private final List<List<BigInteger>> ranges = new ArrayList<>();
  private final List<List<BigInteger>> pseudonyms = new ArrayList<>();
  private int position = -1;

  Transcript(BigInteger context, BigInteger nonce) {
    this.context = context;
    this.nonce = nonce;
  }

  /** Begins the next proof with the element that it is about, and its commitment. */
  void beginProof(BigInteger element, BigInteger commitment) {
    position++;
    add(List.of(element, commitment));
  }

  void add(List<BigInteger> values) {
    contributions.addAll(values);
  }

  void addRange(int index, RangeProof.Claim claim, List<BigInteger> commitments) {
    List<BigInteger> range = new ArrayList<>();
    IntStream.of(position, index, claim.sign(), claim.factor())
        .forEach(value -> range.add(BigInteger.valueOf(value)));
    range.add(claim.k());
    range.add(BigInteger.valueOf(claim.rootBits()));
    range.add(BigInteger.valueOf(claim.roots().size()));
    range.addAll(claim.roots());
    ranges.add(range);
    add(commitments);
  }

  void addPseudonym(BigInteger generator, BigInteger pseudonym, BigInteger commitment) {
    pseudonyms.add(List.of(generator, pseudonym, commitment));
  }

  /**
   * The challenge. The format's own hash covers neither a range's claim nor a pseudonym, so where
   * there is one they enter through the context: a prover must not choose them after the challenge.
   */
  BigInteger challenge() {
    boolean extended = !ranges.isEmpty() || !pseudonyms.isEmpty();
    return Challenge.of(under(extended ? extendedContext() : context));
  }

  /** What the challenge would be without that extension. Good for a diagnosis, and nothing more. */
  BigInteger challengeInPlainContext() {
    return Challenge.of(under(context));
  }

  /** What it would be for an attribute-based signature. Likewise. */
  BigInteger challengeOfSignature() {
    return Challenge.ofSignature(under(context));
  }

  private BigInteger extendedContext() {
    List<BigInteger> values = new ArrayList<>(List.of(EXTENSION_TAG, context));
    for (List<List<BigInteger>> group : List.of(ranges, pseudonyms)) {
      values.add(BigInteger.valueOf(group.size()));
      group.forEach(values::addAll);
    }
    return Challenge.of(values);
  }

  private List<BigInteger> under(BigInteger firstValue) {
    return Stream.of(List.of(firstValue), contributions, List.of(nonce))
        .flatMap(List::stream)
        .toList();
  }
}
