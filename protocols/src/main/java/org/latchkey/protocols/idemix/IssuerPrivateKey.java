package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** An issuer's private key, with its public half. */
public final class IssuerPrivateKey {
  private static final String ROOT = "IssuerPrivateKey";
  private static final int BLINDING_BITS = 64;

  private final IssuerPublicKey publicKey;
  private final BigInteger p;
  private final BigInteger q;
  private final BigInteger order;
  private final Optional<ECPrivateKey> signing;

  /** Of Z and each R to the base S. The XML has no place for them, so a key read has none. */
  private final List<BigInteger> logarithms;

  private IssuerPrivateKey(
      IssuerPublicKey publicKey,
      BigInteger p,
      BigInteger q,
      Optional<ECPrivateKey> signing,
      List<BigInteger> logarithms) {
    this.publicKey = publicKey;
    this.p = p;
    this.q = q;
    this.order = p.shiftRight(1).multiply(q.shiftRight(1));
    this.signing = signing;
    this.logarithms = logarithms;
  }

  /**
   * Makes a 2048-bit key that can revoke. This is a random search that takes seconds, on two cores
   * where it can, so keep it off a request's thread.
   *
   * @param counter from 0 to 65535, and new for each key of an issuer
   * @param attributes the most that a credential type may have, up to 62
   */
  public static IssuerPrivateKey generate(int counter, Instant expiry, int attributes) {
    int baseCount = CredentialType.FIRST_ATTRIBUTE + attributes;
    if (attributes < 0 || attributes > CredentialType.MAX_ATTRIBUTES) {
      throw new IllegalArgumentException(
          "A key has room for 0 to " + CredentialType.MAX_ATTRIBUTES + " attributes");
    }
    if (!KeyXml.canHold(counter, expiry)) {
      throw new IllegalArgumentException(
          "A key's counter is from 0 to 65535, and it expires between 1970 and 9999");
    }
    int half = Parameters.BITS_2048.modulus() / 2;
    // These residues are the ones that gabi's proof of a well-formed key needs.
    List<BigInteger> primes =
        Stream.of(3, 5).parallel().map(residue -> SafePrimes.find(half, residue)).toList();
    var modulus = new Modulus(Numbers.product(primes));
    FixedBase s = generator(modulus);
    int bits = Parameters.BITS_2048.logarithm();
    List<BigInteger> logarithms =
        Stream.generate(() -> Randomness.SECURE.bits(bits).setBit(bits - 1))
            .limit(1L + baseCount)
            .toList();
    List<FixedBase> powers =
        logarithms.stream()
            .map(logarithm -> new FixedBase(modulus.product().times(s, logarithm).value(), modulus))
            .toList();
    KeyPair signing = Ecdsa.generate();
    var revocation =
        new IssuerPublicKey.Revocation(
            generator(modulus), generator(modulus), (ECPublicKey) signing.getPublic());
    var publicKey =
        new IssuerPublicKey(
            counter,
            expiry,
            modulus,
            powers.get(0).value(),
            s,
            powers.subList(1, powers.size()),
            Optional.of(revocation));
    return new IssuerPrivateKey(
        publicKey,
        primes.get(0),
        primes.get(1),
        Optional.of((ECPrivateKey) signing.getPrivate()),
        logarithms);
  }

  /**
   * Makes the proof that holders need before they commit under this key. Call it once, after {@link
   * #generate}, and store the proof beside the key.
   *
   * @throws IllegalStateException if the key was read from XML
   */
  public KeyProof prove() {
    if (logarithms.isEmpty()) {
      throw new IllegalStateException("Only a key that has just been generated can be proved");
    }
    return KeyProof.make(publicKey, logarithms);
  }

  private static FixedBase generator(Modulus modulus) {
    return new FixedBase(randomSquare(modulus), modulus);
  }

  /** A square that is 1 modulo neither prime, and so generates all squares. */
  static BigInteger randomSquare(Modulus modulus) {
    while (true) {
      BigInteger root = Randomness.SECURE.below(modulus.value());
      BigInteger square = modulus.multiply(root, root);
      if (modulus.isUnit(square) && modulus.isUnit(square.subtract(ONE))) {
        return square;
      }
    }
  }

  /** Reads a key, and checks that it is sound and belongs to the public one. */
  public static IssuerPrivateKey fromXml(String xml, IssuerPublicKey publicKey)
      throws FormatException {
    KeyXml root = KeyXml.parse(ROOT, xml);
    KeyXml elements = root.child("Elements");
    BigInteger p = elements.child("p").number();
    BigInteger q = elements.child("q").number();
    if (!p.multiply(q).equals(publicKey.modulus().value())
        || root.counter() != publicKey.counter()) {
      throw root.error("does not belong to the public key");
    }
    if (p.equals(q)
        || p.bitLength() != q.bitLength()
        || !elements.child("pPrime").number().equals(p.shiftRight(1))
        || !elements.child("qPrime").number().equals(q.shiftRight(1))
        || !SafePrimes.isSafe(p)
        || !SafePrimes.isSafe(q)) {
      throw root.error("must hold two different safe primes of one size");
    }
    Optional<ECPrivateKey> signing =
        publicKey.canRevoke()
            ? Optional.of(
                Ecdsa.readPrivate(root.child("ECDSA").base64(), publicKey.revocation().signing()))
            : Optional.empty();
    return new IssuerPrivateKey(publicKey, p, q, signing, List.of());
  }

  /** The secret itself, without the public key, which must be stored beside it. */
  public String toXml() {
    List<String> lines = new ArrayList<>();
    lines.add("   <Elements>");
    lines.add(KeyXml.line(2, "p", p));
    lines.add(KeyXml.line(2, "q", q));
    lines.add(KeyXml.line(2, "pPrime", p.shiftRight(1)));
    lines.add(KeyXml.line(2, "qPrime", q.shiftRight(1)));
    lines.add("   </Elements>");
    signing
        .map(key -> Wire.text(Ecdsa.writePrivate(key, publicKey.revocation().signing())))
        .ifPresent(encoded -> lines.add(KeyXml.line(1, "ECDSA", encoded)));
    return KeyXml.write(ROOT, publicKey.counter(), publicKey.expiry(), lines);
  }

  public IssuerPublicKey publicKey() {
    return publicKey;
  }

  /** The number of squares modulo n. */
  BigInteger order() {
    return order;
  }

  // BigInteger's time depends on its operands, so the three methods below blind theirs.

  /** The exponent that undoes another. */
  BigInteger inverseOf(BigInteger exponent) {
    BigInteger blind = Randomness.SECURE.below(order);
    return exponent.multiply(blind).mod(order).modInverse(order).multiply(blind).mod(order);
  }

  /**
   * The root of a square. It is checked before it leaves, since a faulty one can betray the key.
   */
  BigInteger root(BigInteger square, BigInteger degree) {
    BigInteger n = publicKey.modulus().value();
    BigInteger root = square.modPow(inverseOf(degree).add(oddMultipleOfOrder()), n);
    if (!root.modPow(degree, n).equals(square)) {
      throw new IllegalStateException("The key is not made of squares, or the machine is faulty");
    }
    return root;
  }

  /** Whether a unit is a square modulo both primes, by Euler's criterion. */
  boolean isSquare(BigInteger unit) {
    Modulus modulus = publicKey.modulus();
    BigInteger blinded = modulus.multiply(unit, randomSquare(modulus));
    return blinded.modPow(oddMultipleOfOrder(), modulus.value()).equals(ONE);
  }

  private BigInteger oddMultipleOfOrder() {
    return order.multiply(Randomness.SECURE.bits(BLINDING_BITS).setBit(0));
  }

  Bytes signAccumulator(Bytes message) {
    return Ecdsa.sign(
        signing.orElseThrow(() -> new IllegalArgumentException("This key cannot revoke")), message);
  }

  @Override
  public String toString() {
    return "IssuerPrivateKey[" + publicKey.counter() + "]";
  }
}
