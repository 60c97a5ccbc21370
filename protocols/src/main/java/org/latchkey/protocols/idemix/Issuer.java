package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/** Issues and revokes credentials under one key. It keeps no state between calls. */
public final class Issuer {
  private final Domain domain;
  private final IssuerPrivateKey key;

  /**
   * An issuer with one of its keys.
   *
   * @param url by which wallets and verifiers know it, with no final slash. Pins depend on it.
   */
  public Issuer(String url, IssuerPrivateKey key) {
    this.domain = Domain.ofIssuer(url);
    this.key = key;
  }

  /**
   * Offers a credential.
   *
   * @param values by attribute name, for each text, number and date but absent optional ones
   * @throws RefusedException {@link Refusal#BAD_ATTRIBUTE} or {@link Refusal#KEY_EXPIRED}
   * @throws IllegalArgumentException if the key does not {@linkplain IssuerPublicKey#supports
   *     support} the type
   */
  public Offer startIssuance(CredentialType type, Map<String, String> values, Instant now)
      throws RefusedException {
    IssuerPublicKey publicKey = key.publicKey();
    publicKey.requireSupport(type);
    require(now.isBefore(publicKey.expiry()), Refusal.KEY_EXPIRED, "The key has expired");
    Metadata metadata = Metadata.of(type, publicKey, now);
    BigInteger nonce = Randomness.SECURE.bits(Parameters.NONCE);
    try {
      return new Offer(type, values, metadata, publicKey.fingerprint(), nonce);
    } catch (IllegalArgumentException e) {
      throw new RefusedException(Refusal.BAD_ATTRIBUTE, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Checks a holder's commitment, and signs.
   *
   * @param offer the issuer's own copy, which must not be used again
   * @param pin the account's, if it has one; then no other secret is signed
   * @param accumulator the current one of this type and key, if the type is revocable
   * @throws IllegalArgumentException if the offer or the accumulator is another key's
   */
  public Verdict.OfIssuance finishIssuance(
      Offer offer,
      Commitment commitment,
      Optional<Pseudonym> pin,
      Optional<Accumulator> accumulator) {
    if (!offer.isFor(key.publicKey())) {
      throw new IllegalArgumentException("The offer was made with another key");
    }
    Accumulator.requireFit(accumulator, offer.type(), key.publicKey());
    try {
      BigInteger hidden = verify(offer, commitment.proofs());
      Pseudonym proved = Pseudonym.of(commitment.proofs().pseudonym().orElseThrow());
      require(
          pin.orElse(proved).equals(proved),
          Refusal.WRONG_SECRET,
          "The secret is not the one that is pinned");
      Optional<RevocationHandle> handle = accumulator.map(current -> RevocationHandle.random());
      Optional<Witness> witness = handle.map(fresh -> witness(fresh, accumulator.orElseThrow()));
      return new Verdict.Issued(sign(offer, hidden, commitment.nonce(), witness), proved, handle);
    } catch (RefusedException e) {
      return e.toVerdict();
    }
  }

  /** The commitment to sign. It shares its response for the secret with the pin. */
  private BigInteger verify(Offer offer, ProofList proofs) throws RefusedException {
    var slot =
        new Statement.Committing(key.publicKey(), offer.type().indicesOf(Attribute.Kind.RANDOM));
    proofs.verify(
        new Statement(domain.context(), offer.nonce(), List.of(slot), Optional.of(domain.name())));
    BigInteger hidden = ((CommitmentProof) proofs.proofs().get(0)).u();
    // Only after the proof: before it, this would tell a stranger which numbers are squares.
    require(key.isSquare(hidden), Refusal.OUT_OF_RANGE, "U is not a square");
    return hidden;
  }

  private BlindSignature sign(
      Offer offer, BigInteger hidden, BigInteger nonce, Optional<Witness> witness) {
    List<BigInteger> attributes = offer.attributesToFill();
    SortedMap<Integer, BigInteger> shares =
        BlindSignature.drawShares(offer.type(), key.publicKey());
    shares.forEach(attributes::set);
    witness.ifPresent(
        present -> attributes.set(offer.type().revocationIndex().orElseThrow(), present.prime()));
    ClSignature signature = ClSignature.sign(key, hidden, attributes);
    SignatureProof proof = SignatureProof.make(key, signature, domain.context(), nonce);
    return new BlindSignature(signature, proof, shares, witness);
  }

  private Witness witness(RevocationHandle handle, Accumulator current) {
    BigInteger root = key.root(current.head().value(), handle.prime());
    return new Witness(root, handle.prime(), current.withLatest(Limits.RECENT_EVENTS));
  }

  /** The first accumulator of a revocable type. Each type needs its own under each key. */
  public Accumulator newAccumulator(Instant now) {
    return signed(IssuerPrivateKey.randomSquare(key.publicKey().modulus()), Events.GENESIS, now);
  }

  /**
   * Revokes credentials; those that already are revoked are skipped. Calls for one accumulator must
   * not overlap: two successors of one value would split its holders.
   *
   * @return the accumulator to store and publish in place of the current one
   * @throws IllegalArgumentException if the accumulator is another key's
   */
  public Accumulator revoke(
      Accumulator current, Collection<RevocationHandle> handles, Instant now) {
    current.requireSignedBy(key.publicKey());
    Set<BigInteger> revoked = new HashSet<>(current.events().primes());
    List<BigInteger> primes =
        handles.stream()
            .map(RevocationHandle::prime)
            .filter(prime -> !revoked.contains(prime))
            .distinct()
            .toList();
    BigInteger value = current.head().value();
    return signed(
        primes.isEmpty() ? value : key.root(value, Numbers.product(primes)),
        current.events().followedBy(primes).latest(Limits.EVENTS),
        now);
  }

  /** The same accumulator under a new time, by which verifiers know that it is still current. */
  public Accumulator refresh(Accumulator current, Instant now) {
    return revoke(current, List.of(), now);
  }

  private Accumulator signed(BigInteger value, Events events, Instant now) {
    return new Accumulator(
        SignedAccumulator.sign(key, value, events.last(), events.lastHash(), now), events);
  }
}
