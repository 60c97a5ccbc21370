package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What an issuer keeps in order to revoke one credential: a prime that no showing reveals. */
public final class RevocationHandle {
  static final int BITS = 195;

  private static final BigInteger START = BigInteger.valueOf(8);

  private final BigInteger prime;

  private RevocationHandle(BigInteger prime) {
    this.prime = prime;
  }

  static RevocationHandle random() {
    return new RevocationHandle(Randomness.SECURE.prime(START, BITS));
  }

  public static RevocationHandle fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("revocation handle", text, Limits.DOCUMENT);
    BigInteger prime = readPrime(json.get("e"));
    if (!isOddPrime(prime)) {
      throw json.get("e").error("must be an odd prime");
    }
    return new RevocationHandle(prime);
  }

  static boolean isOddPrime(BigInteger number) {
    return number.testBit(0) && Numbers.isPrime(number);
  }

  /**
   * Checks the size alone, which is what bounds the work. That is enough for a revocation: whatever
   * its number, an updated witness must be the one root of the accumulator by the holder's prime.
   */
  static BigInteger readPrime(Json json) throws FormatException {
    BigInteger prime = Wire.number(json);
    if (prime.signum() == 0 || prime.bitLength() > BITS + 1) {
      throw json.error("must have 1 to " + (BITS + 1) + " bits");
    }
    return prime;
  }

  public String toJson() {
    return Wire.versioned().put("e", Wire.text(prime)).toString();
  }

  BigInteger prime() {
    return prime;
  }

  @Override
  public String toString() {
    return "RevocationHandle";
  }
}
