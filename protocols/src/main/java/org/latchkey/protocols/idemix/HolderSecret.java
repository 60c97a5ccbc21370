package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The number that ties a holder's credentials together, and from which its pseudonyms follow. */
public final class HolderSecret {
  private static final int LENGTH = 32;

  private final BigInteger value;

  private HolderSecret(BigInteger value) {
    this.value = value;
  }

  public static HolderSecret generate() {
    return from(Bytes.random(LENGTH));
  }

  /** From 32 random bytes that serve no other purpose. The first bit is not used. */
  public static HolderSecret from(Bytes random) {
    BigInteger value = Numbers.of(random).clearBit(Parameters.SECRET);
    if (random.length() != LENGTH || value.signum() == 0) {
      throw new IllegalArgumentException("A secret is made from " + LENGTH + " random bytes");
    }
    return new HolderSecret(value);
  }

  public static HolderSecret fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("holder secret", text, Limits.DOCUMENT);
    Bytes bytes = json.get("secret").base64Url(LENGTH, LENGTH);
    return Wire.checked(json, () -> from(bytes));
  }

  /** The secret itself. Store and send it only sealed. */
  public String toJson() {
    Bytes bytes = Bytes.copyOf(BigIntegers.asUnsignedByteArray(LENGTH, value));
    return Wire.versioned().put("secret", bytes.toBase64Url()).toString();
  }

  BigInteger value() {
    return value;
  }

  @Override
  public String toString() {
    return "HolderSecret";
  }
}
