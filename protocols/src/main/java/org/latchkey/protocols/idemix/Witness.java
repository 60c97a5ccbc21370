package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;
import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A holder's evidence that its credential is not revoked: the root, by the credential's prime, of
 * an accumulator.
 *
 * @param accumulator with the latest revocations, by which the witness can also move backwards
 */
record Witness(BigInteger root, BigInteger prime, Accumulator accumulator) {
  static Witness read(Json json) throws FormatException {
    return new Witness(
        Wire.number(json, "u"),
        RevocationHandle.readPrime(json.get("e")),
        Accumulator.read(json, "events", Limits.RECENT_EVENTS));
  }

  void check(IssuerPublicKey key) throws RefusedException {
    // An even number has several roots, and the issuer's pick among them would mark every showing.
    require(
        RevocationHandle.isOddPrime(prime),
        Refusal.BAD_SIGNATURE,
        "The revocation attribute is not an odd prime");
    accumulator.head().checkSignedBy(key);
    key.modulus().requireUnit(root, "The witness");
    requireRoot(key, root, accumulator.head());
  }

  /** The witness for a newer accumulator; for one that is no newer, itself. */
  Witness updatedTo(Accumulator update, IssuerPublicKey key) throws RefusedException {
    update.head().checkSignedBy(key);
    return update.index() <= accumulator.index() ? this : advancedTo(update, key);
  }

  private Witness advancedTo(Accumulator update, IssuerPublicKey key) throws RefusedException {
    Events missed = update.events().after(accumulator.index());
    require(
        missed.reachesBackTo(accumulator.index()),
        Refusal.MISSING_UPDATES,
        "The update does not reach back to the witness");
    require(
        missed.parentHash().equals(accumulator.head().eventHash()),
        Refusal.WRONG_ACCUMULATOR,
        "The update continues another chain of revocations");
    BigInteger revoked = Numbers.product(missed.primes());
    require(
        revoked.mod(prime).gcd(prime).equals(ONE),
        Refusal.REVOKED,
        "The update revokes the witness");
    // Bezout's coefficients: x * prime + y * revoked = 1.
    BigInteger y = revoked.mod(prime).modInverse(prime);
    BigInteger x = ONE.subtract(y.multiply(revoked)).divide(prime);
    BigInteger moved =
        key.modulus().product().times(root, y).times(update.head().value(), x).value();
    requireRoot(key, moved, update.head());
    Events known = accumulator.events().followedBy(missed.primes()).latest(Limits.RECENT_EVENTS);
    return new Witness(moved, prime, new Accumulator(update.head(), known));
  }

  /**
   * The witness for exactly the accumulator that a verifier named, since any other would set this
   * holder apart. That may be an older one: a verifier's copy lags behind the issuer's.
   */
  Witness at(Accumulator target, IssuerPublicKey key) throws RefusedException {
    Witness current = updatedTo(target, key);
    Events since = current.accumulator.events().after(target.index());
    require(
        since.reachesBackTo(target.index()),
        Refusal.STALE_ACCUMULATOR,
        "The verifier's accumulator is too far behind the witness");
    BigInteger moved = current.root.modPow(Numbers.product(since.primes()), key.modulus().value());
    requireRoot(key, moved, target.head());
    return new Witness(moved, prime, target);
  }

  private void requireRoot(IssuerPublicKey key, BigInteger candidate, SignedAccumulator head)
      throws RefusedException {
    require(
        candidate.modPow(prime, key.modulus().value()).equals(head.value()),
        Refusal.WRONG_ACCUMULATOR,
        "The witness does not fit the accumulator");
  }

  ObjectNode toJson() {
    ObjectNode json = Json.newObject().put("u", Wire.text(root)).put("e", Wire.text(prime));
    return accumulator.writeTo(json, "events").put("Updated", accumulator.signedAt().toString());
  }

  @Override
  public String toString() {
    return "Witness";
  }
}
