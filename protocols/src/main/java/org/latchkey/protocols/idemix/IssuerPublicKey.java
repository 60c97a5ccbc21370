package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.security.interfaces.ECPublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * An issuer's public key. Keep the object between verifications: it holds the tables that make them
 * fast, which are built on first use.
 */
public final class IssuerPublicKey {
  private static final String ROOT = "IssuerPublicKey";

  /** What a key needs to support revocation. */
  record Revocation(FixedBase g, FixedBase h, ECPublicKey signing) {}

  private final int counter;
  private final Instant expiry;
  private final Parameters sizes;
  private final Modulus modulus;
  private final BigInteger z;
  private final FixedBase inverseOfZ;
  private final FixedBase s;
  private final List<FixedBase> bases;
  private final Optional<Revocation> revocation;
  private final String xml;
  private final Bytes fingerprint;

  IssuerPublicKey(
      int counter,
      Instant expiry,
      Modulus modulus,
      BigInteger z,
      FixedBase s,
      List<FixedBase> bases,
      Optional<Revocation> revocation) {
    this.counter = counter;
    this.expiry = Instant.ofEpochSecond(expiry.getEpochSecond());
    this.sizes = Parameters.ofModulus(modulus.value().bitLength()).orElseThrow();
    this.modulus = modulus;
    this.z = z;
    this.inverseOfZ = new FixedBase(z.modInverse(modulus.value()), modulus);
    this.s = s;
    this.bases = List.copyOf(bases);
    this.revocation = revocation;
    this.xml = write();
    this.fingerprint = Bytes.utf8(xml).sha256();
  }

  /** Reads a key of 1024, 2048 or 4096 bits. Only {@link Inspection} works with the first size. */
  public static IssuerPublicKey fromXml(String xml) throws FormatException {
    KeyXml root = KeyXml.parse(ROOT, xml);
    KeyXml elements = root.child("Elements");
    BigInteger n = elements.child("n").number();
    if (Parameters.ofModulus(n.bitLength()).isEmpty() || !n.testBit(0)) {
      throw elements.child("n").error("must be an odd number of 1024, 2048 or 4096 bits");
    }
    var modulus = new Modulus(n);
    return new IssuerPublicKey(
        root.counter(),
        root.expiry(),
        modulus,
        readBase(elements.child("Z"), modulus).value(),
        readBase(elements.child("S"), modulus),
        readBases(elements.child("Bases"), modulus),
        readRevocation(root, modulus));
  }

  private static List<FixedBase> readBases(KeyXml list, Modulus modulus) throws FormatException {
    List<KeyXml> entries = list.numbered("Base_");
    if (entries.size() < CredentialType.FIRST_ATTRIBUTE || entries.size() > Limits.BASES) {
      throw list.error("must hold 2 to " + Limits.BASES + " bases");
    }
    if (!list.attribute("num").equals(String.valueOf(entries.size()))) {
      throw list.error("holds " + entries.size() + " bases, which is not its num");
    }
    List<FixedBase> bases = new ArrayList<>();
    for (KeyXml entry : entries) {
      bases.add(readBase(entry, modulus));
    }
    return bases;
  }

  private static Optional<Revocation> readRevocation(KeyXml root, Modulus modulus)
      throws FormatException {
    if (!root.has("ECDSA") || root.child("ECDSA").isBlank()) {
      return Optional.empty();
    }
    KeyXml elements = root.child("Elements");
    return Optional.of(
        new Revocation(
            readBase(elements.child("G"), modulus),
            readBase(elements.child("H"), modulus),
            Ecdsa.readPublic(root.child("ECDSA").base64())));
  }

  private static FixedBase readBase(KeyXml element, Modulus modulus) throws FormatException {
    BigInteger value = element.number();
    if (!modulus.isUnit(value) || modulus.multiply(value, value).equals(ONE)) {
      throw element.error("must be a unit modulo n whose square is not 1");
    }
    return new FixedBase(value, modulus);
  }

  private String write() {
    List<String> lines = new ArrayList<>();
    lines.add("   <Elements>");
    lines.add(KeyXml.line(2, "n", modulus.value()));
    lines.add(KeyXml.line(2, "Z", z));
    lines.add(KeyXml.line(2, "S", s.value()));
    revocation.ifPresent(part -> lines.add(KeyXml.line(2, "G", part.g().value())));
    revocation.ifPresent(part -> lines.add(KeyXml.line(2, "H", part.h().value())));
    lines.add("      <Bases num=\"" + bases.size() + "\">");
    for (int i = 0; i < bases.size(); i++) {
      lines.add(KeyXml.line(3, "Base_" + i, bases.get(i).value()));
    }
    lines.add("      </Bases>");
    lines.add("   </Elements>");
    lines.add("   <Features>");
    lines.add("      <Epoch length=\"432000\"></Epoch>");
    lines.add("   </Features>");
    revocation
        .map(part -> Wire.text(Bytes.copyOf(part.signing().getEncoded())))
        .ifPresent(encoded -> lines.add(KeyXml.line(1, "ECDSA", encoded)));
    return KeyXml.write(ROOT, counter, expiry, lines);
  }

  public String toXml() {
    return xml;
  }

  /** The number by which credentials name this key among their issuer's. */
  public int counter() {
    return counter;
  }

  /** When it stops signing. What it signed before stays valid. */
  public Instant expiry() {
    return expiry;
  }

  public int bits() {
    return sizes.modulus();
  }

  /** The SHA-256 of {@link #toXml}, which does not depend on how the key was laid out when read. */
  public Bytes fingerprint() {
    return fingerprint;
  }

  /**
   * Whether it is strong enough for use, has a base for each attribute, and can revoke if need be.
   */
  public boolean supports(CredentialType type) {
    return bits() >= Parameters.BITS_2048.modulus()
        && type.lastIndex() < bases.size()
        && (revocation.isPresent() || !type.isRevocable());
  }

  void requireSupport(CredentialType type) {
    if (!supports(type)) {
      throw new IllegalArgumentException(
          "Key " + counter + " is too short, has too few bases or cannot revoke, for " + type.id());
    }
  }

  Parameters sizes() {
    return sizes;
  }

  Modulus modulus() {
    return modulus;
  }

  BigInteger z() {
    return z;
  }

  FixedBase inverseOfZ() {
    return inverseOfZ;
  }

  FixedBase s() {
    return s;
  }

  /** The base R of an attribute. */
  FixedBase base(int index) {
    return bases.get(index);
  }

  int baseCount() {
    return bases.size();
  }

  boolean canRevoke() {
    return revocation.isPresent();
  }

  Revocation revocation() {
    return revocation.orElseThrow(() -> new IllegalArgumentException("This key cannot revoke"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IssuerPublicKey that && fingerprint.equals(that.fingerprint);
  }

  @Override
  public int hashCode() {
    return fingerprint.hashCode();
  }

  @Override
  public String toString() {
    return "IssuerPublicKey[" + counter + ", " + fingerprint.toBase64Url() + "]";
  }
}
