package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * An issuer's proof that Z and every R of its key are powers of S. Only then does a power of S hide
 * what a holder multiplies it with; under another key, one commitment can give the secret away.
 *
 * <p>Each round is a Schnorr proof for the product of a subset that the challenge picks. If one
 * element is no power of S, at most half of the subsets can be answered, whatever n is. A single
 * round with a long challenge would not do: the prover chooses n, and so can have elements of small
 * order.
 */
public final class KeyProof {
  private static final int ROUNDS = 128;
  private static final BigInteger TAG = Numbers.hashOf("Latchkey idemix key v1");

  private final BigInteger challenge;
  private final List<BigInteger> responses;

  private KeyProof(BigInteger challenge, List<BigInteger> responses) {
    this.challenge = challenge;
    this.responses = List.copyOf(responses);
  }

  /** The logarithms are those of Z and then of each R. */
  static KeyProof make(IssuerPublicKey key, List<BigInteger> logarithms) {
    int bits = responseBits(key);
    // The top bit keeps each response positive.
    List<BigInteger> randomisers =
        Stream.generate(() -> Randomness.SECURE.bits(bits - 1).setBit(bits - 1))
            .limit(ROUNDS)
            .toList();
    BigInteger challenge =
        challengeOf(
            key,
            randomisers.stream()
                .map(randomiser -> key.modulus().product().times(key.s(), randomiser).value())
                .toList());
    List<BigInteger> responses = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      BigInteger sum = subset(logarithms, challenge, round).reduce(ZERO, BigInteger::add);
      responses.add(randomisers.get(round).subtract(sum));
    }
    return new KeyProof(challenge, responses);
  }

  public static KeyProof fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("key proof", text, Limits.DOCUMENT);
    List<BigInteger> responses = Wire.list(json.get("responses"), ROUNDS, Wire::number);
    if (responses.size() < ROUNDS) {
      throw json.get("responses").error("must have " + ROUNDS + " entries");
    }
    return new KeyProof(Wire.number(json, "c", Parameters.CHALLENGE), responses);
  }

  public String toJson() {
    return Wire.versioned()
        .put("c", Wire.text(challenge))
        .set("responses", Wire.array(responses))
        .toString();
  }

  /**
   * Checks it, which takes about a fifth of a second. The result serves any number of issuances.
   *
   * @throws RefusedException {@link Refusal#MALFORMED_KEY}
   */
  public ProvenKey check(IssuerPublicKey key) throws RefusedException {
    require(
        responses.stream().allMatch(response -> response.bitLength() <= responseBits(key)),
        Refusal.MALFORMED_KEY,
        "A response in the key's proof is too large");
    Modulus modulus = key.modulus();
    List<BigInteger> elements = new ArrayList<>(List.of(key.z()));
    IntStream.range(0, key.baseCount()).forEach(index -> elements.add(key.base(index).value()));
    // A copy, so that a holder's key does not keep the tables.
    var s = new FixedBase(key.s().value(), modulus);
    List<BigInteger> commitments = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      BigInteger power = modulus.publicProduct().times(s, responses.get(round)).value();
      commitments.add(subset(elements, challenge, round).reduce(power, modulus::multiply));
    }
    require(
        challengeOf(key, commitments).equals(challenge),
        Refusal.MALFORMED_KEY,
        "The proof that the key is well formed is not valid");
    return new ProvenKey(key);
  }

  private static BigInteger challengeOf(IssuerPublicKey key, List<BigInteger> commitments) {
    return Challenge.of(
        Stream.concat(Stream.of(TAG, Numbers.of(key.fingerprint())), commitments.stream())
            .toList());
  }

  /** A hash has more bits than a key has elements. */
  private static Stream<BigInteger> subset(List<BigInteger> all, BigInteger challenge, int round) {
    BigInteger picks = Challenge.of(List.of(TAG, challenge, BigInteger.valueOf(round)));
    return IntStream.range(0, all.size()).filter(picks::testBit).mapToObj(all::get);
  }

  /** Enough to hide the sum of all logarithms. */
  private static int responseBits(IssuerPublicKey key) {
    int carry = BigInteger.valueOf(Limits.BASES + 1).bitLength();
    return key.sizes().logarithm() + carry + key.sizes().hiding() + 1;
  }
}
