package org.latchkey.protocols.idemix;

import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Shows that sign * (factor * m - k) is a sum of squares, and so not negative, for a hidden
 * attribute m. It borrows the response for m from the enclosing proof.
 *
 * @param crossResponse for the sum of each root times its blinding
 */
record RangeProof(
    Claim claim,
    List<BigInteger> rootResponses,
    List<BigInteger> blindingResponses,
    BigInteger crossResponse) {
  private static final int ROOT_BITS = 128;
  private static final int SQUARES = 4;
  private static final int EXTRA_BITS_OF_K = 64;

  /**
   * What is fixed before the challenge.
   *
   * @param roots a commitment to the root of each square
   */
  record Claim(int sign, int factor, BigInteger k, int rootBits, List<BigInteger> roots) {
    boolean states(Statement.Range range, int index) {
      boolean fourSquares = roots.size() == SQUARES && factor == 1 && k.equals(range.bound());
      boolean threeSquares =
          roots.size() == SQUARES - 1
              && factor == 4
              && k.equals(range.bound().shiftLeft(2).subtract(TWO));
      return index == range.index() && sign == range.sign() && (fourSquares || threeSquares);
    }

    /** Three squares suffice where the factor is 4 and k is 4 * bound - 2. */
    Statement.Range toRange(int index) {
      return new Statement.Range(index, sign, factor == 1 ? k : k.add(TWO).shiftRight(2));
    }
  }

  static RangeProof read(Json json) throws FormatException {
    int sign = (int) json.get("sign").integer(-1, 1);
    if (sign == 0) {
      throw json.get("sign").error("must be 1 or -1");
    }
    return new RangeProof(
        new Claim(
            sign,
            json.get("a").unsigned16(),
            Wire.number(json, "k"),
            json.get("l_d").unsigned16(),
            Wire.list(json.get("Cs"), SQUARES, Wire::number)),
        Wire.list(json.get("ds"), SQUARES, Wire::number),
        Wire.list(json.get("vs"), SQUARES, Wire::number),
        Wire.number(json, "v5"));
  }

  /** Begins a proof with four squares, and gives what answers the challenge. */
  static Function<BigInteger, RangeProof> commit(
      IssuerPublicKey key,
      Statement.Range range,
      Hidden attribute,
      Transcript transcript,
      Randomness random) {
    Parameters sizes = key.sizes();
    FixedBase base = key.base(range.index());
    BigInteger sign = BigInteger.valueOf(range.sign());
    long distance = attribute.value().subtract(range.bound()).multiply(sign).longValueExact();

    List<Hidden> roots = new ArrayList<>();
    List<Hidden> blindings = new ArrayList<>();
    List<BigInteger> committedRoots = new ArrayList<>();
    List<BigInteger> commitments = new ArrayList<>();
    BigInteger crossTerms = ZERO;
    Product sum = key.modulus().product();
    for (BigInteger value : FourSquares.of(distance)) {
      Hidden root = Hidden.of(value, ROOT_BITS, sizes, random);
      Hidden blinding = Hidden.of(random.bits(sizes.attribute()), sizes.attribute(), sizes, random);
      BigInteger committed = commitTo(key, base, root.value(), blinding.value());
      roots.add(root);
      blindings.add(blinding);
      committedRoots.add(committed);
      commitments.add(commitTo(key, base, root.randomiser(), blinding.randomiser()));
      crossTerms = crossTerms.add(root.value().multiply(blinding.value()));
      sum.times(committed, root.randomiser());
    }
    Hidden cross = Hidden.of(crossTerms, crossBits(sizes, ROOT_BITS), sizes, random);
    sum.times(key.s(), cross.randomiser().negate())
        .times(base, attribute.randomiser().multiply(sign).negate());
    commitments.add(0, sum.value());

    var claim = new Claim(range.sign(), 1, range.bound(), ROOT_BITS, committedRoots);
    transcript.addRange(range.index(), claim, commitments);
    return challenge ->
        new RangeProof(
            claim,
            roots.stream().map(root -> root.response(challenge)).toList(),
            blindings.stream().map(blinding -> blinding.response(challenge)).toList(),
            cross.response(challenge));
  }

  private static BigInteger commitTo(
      IssuerPublicKey key, FixedBase base, BigInteger value, BigInteger blinding) {
    return key.modulus().product().times(base, value).times(key.s(), blinding).value();
  }

  private static int crossBits(Parameters sizes, int rootBits) {
    return sizes.attribute() + rootBits + 2;
  }

  void checkForm(IssuerPublicKey key) throws RefusedException {
    Parameters sizes = key.sizes();
    int count = claim.roots().size();
    require(
        rootResponses.size() == count && blindingResponses.size() == count,
        Refusal.BAD_PROOF,
        "Cs, ds and vs differ in length");
    require(claim.rootBits() <= sizes.attribute(), Refusal.OUT_OF_RANGE, "l_d is too large");
    RefusedException.requireBits(claim.k(), sizes.attribute() + EXTRA_BITS_OF_K, "k");
    RefusedException.requireBits(
        crossResponse, sizes.response(crossBits(sizes, claim.rootBits())), "v5");
    for (int j = 0; j < count; j++) {
      RefusedException.requireBits(
          rootResponses.get(j), sizes.response(claim.rootBits()), "An entry of ds");
      RefusedException.requireBits(
          blindingResponses.get(j), sizes.response(sizes.attribute()), "An entry of vs");
      key.modulus().requireUnit(claim.roots().get(j), "An entry of Cs");
    }
  }

  void reconstruct(
      IssuerPublicKey key,
      int index,
      BigInteger challenge,
      BigInteger attributeResponse,
      Transcript transcript) {
    FixedBase base = key.base(index);
    BigInteger scaled = attributeResponse.multiply(BigInteger.valueOf(claim.factor()));
    BigInteger distance = claim.k().multiply(challenge).subtract(scaled);
    Product sum =
        key.modulus()
            .publicProduct()
            .times(key.s(), crossResponse.negate())
            .times(base, distance.multiply(BigInteger.valueOf(claim.sign())));
    List<BigInteger> commitments = new ArrayList<>();
    for (int j = 0; j < claim.roots().size(); j++) {
      sum.times(claim.roots().get(j), rootResponses.get(j));
      commitments.add(
          key.modulus()
              .publicProduct()
              .times(claim.roots().get(j), challenge.negate())
              .times(base, rootResponses.get(j))
              .times(key.s(), blindingResponses.get(j))
              .value());
    }
    commitments.add(0, sum.value());
    transcript.addRange(index, claim, commitments);
  }

  ObjectNode toJson() {
    ObjectNode json = Json.newObject();
    json.set("Cs", Wire.array(claim.roots()));
    json.set("ds", Wire.array(rootResponses));
    json.set("vs", Wire.array(blindingResponses));
    return json.put("v5", Wire.text(crossResponse))
        .put("l_d", claim.rootBits())
        .put("sign", claim.sign())
        .put("a", claim.factor())
        .put("k", Wire.text(claim.k()));
  }
}
