package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A Camenisch-Lysyanskaya signature: Z is A to the e, S to the v, and each R to its attribute. */
record ClSignature(BigInteger a, BigInteger e, BigInteger v) {
  static ClSignature read(Json json) throws FormatException {
    return new ClSignature(Wire.number(json, "A"), Wire.number(json, "e"), Wire.number(json, "v"));
  }

  /** Signs attributes, beside those that a holder hid in a commitment. */
  static ClSignature sign(
      IssuerPrivateKey key, BigInteger commitment, List<BigInteger> attributes) {
    IssuerPublicKey publicKey = key.publicKey();
    Parameters sizes = publicKey.sizes();
    BigInteger e = Randomness.SECURE.prime(sizes.smallestE(), Parameters.E_INTERVAL - 1);
    BigInteger v = Randomness.SECURE.bits(sizes.v() - 1).setBit(sizes.v() - 1);
    BigInteger signed = represent(publicKey, v, attributes).times(commitment, ONE).value();
    BigInteger q =
        publicKey.modulus().product().times(publicKey.z(), ONE).times(signed, ONE.negate()).value();
    return new ClSignature(key.root(q, e), e, v);
  }

  void check(IssuerPublicKey key, List<BigInteger> attributes) throws RefusedException {
    Parameters sizes = key.sizes();
    BigInteger offset = e.subtract(sizes.smallestE());
    require(
        offset.signum() >= 0 && offset.bitLength() < Parameters.E_INTERVAL,
        Refusal.BAD_SIGNATURE,
        "e is outside its interval");
    // A longer v would show through its randomiser, and mark every showing.
    require(v.bitLength() <= sizes.v() + 1, Refusal.BAD_SIGNATURE, "v is too long");
    require(key.modulus().isUnit(a), Refusal.BAD_SIGNATURE, "A is not a unit");
    require(Numbers.isPrime(e), Refusal.BAD_SIGNATURE, "e is not prime");
    require(
        represent(key, v, attributes).times(a, e).value().equals(key.z()),
        Refusal.BAD_SIGNATURE,
        "The signature is not on these attributes");
  }

  private static Product represent(IssuerPublicKey key, BigInteger v, List<BigInteger> attributes) {
    Product product = key.modulus().product().times(key.s(), v);
    for (int i = 0; i < attributes.size(); i++) {
      product.times(key.base(i), key.sizes().exponentOf(attributes.get(i)));
    }
    return product;
  }

  ObjectNode toJson() {
    return Json.newObject().put("A", Wire.text(a)).put("e", Wire.text(e)).put("v", Wire.text(v));
  }

  @Override
  public String toString() {
    return "ClSignature";
  }
}
