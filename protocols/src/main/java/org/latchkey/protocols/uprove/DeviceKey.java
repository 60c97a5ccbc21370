package org.latchkey.protocols.uprove;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * The wallet's secret behind its pseudonyms: the specification's device, in software, on P-256. Use
 * one for each issuer: two issuers who saw the same one could link their accounts.
 */
public final class DeviceKey {
  static final Suite SUITE = Suite.P256;
  private static final int MIN_SECRET_BYTES = 32;

  // Half as much again as a scalar, so that reducing leaves no bias to speak of.
  private static final int DERIVED_BYTES = 48;

  final ECPoint hd;
  private final BigInteger xd;

  DeviceKey(BigInteger xd) {
    this.xd = xd;
    hd = SUITE.times(xd, gd()).normalize();
  }

  public static DeviceKey generate() {
    return new DeviceKey(Randomness.SECURE.next(SUITE));
  }

  /**
   * The key that every device with this secret has for this issuer.
   *
   * @param walletSecret at least 32 random bytes
   * @param issuer a name that outlives the issuer's keys, such as its realm's URL
   */
  public static DeviceKey derive(Bytes walletSecret, String issuer) {
    if (walletSecret.length() < MIN_SECRET_BYTES) {
      throw new IllegalArgumentException("A wallet secret must have at least 32 bytes");
    }
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    byte[] salt = "Latchkey U-Prove device key 1".getBytes(UTF_8);
    hkdf.init(new HKDFParameters(walletSecret.toArray(), salt, issuer.getBytes(UTF_8)));
    byte[] derived = new byte[DERIVED_BYTES];
    hkdf.generateBytes(derived, 0, derived.length);
    return new DeviceKey(
        new BigInteger(1, derived).mod(SUITE.q.subtract(BigInteger.ONE)).add(BigInteger.ONE));
  }

  static ECPoint gd() {
    return SUITE.generators.get(Generators.DEVICE);
  }

  /** Proves to an issuer, who chose the nonce, that the wallet holds this key. */
  public DeviceProof prove(IssuerParameters issuer, Bytes nonce) {
    BigInteger k = Randomness.SECURE.next(SUITE);
    BigInteger e = DeviceProof.challenge(issuer, hd, SUITE.times(k, gd()), nonce);
    return new DeviceProof(hd, e, respond(k, e));
  }

  ECPoint pseudonym(ECPoint gs) {
    return SUITE.times(xd, gs).normalize();
  }

  BigInteger respond(BigInteger w, BigInteger challenge) {
    return w.subtract(challenge.multiply(xd)).mod(SUITE.q);
  }

  /** The stored form. It is secret. */
  public String toJson() {
    return Wire.newStored().put("xd", Wire.encode(xd)).toString();
  }

  public static DeviceKey fromJson(String text) throws FormatException {
    return new DeviceKey(Wire.secret(Wire.parseStored("device key", text).get("xd"), SUITE));
  }
}
