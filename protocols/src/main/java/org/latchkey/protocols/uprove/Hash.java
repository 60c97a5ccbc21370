package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;

/** The specification's hash formatting: each value is written by its type, and then all hashed. */
final class Hash {
  private final Suite suite;
  private final MessageDigest digest;

  Hash(Suite suite) {
    this.suite = suite;
    digest = suite.newDigest();
  }

  Hash octet(int value) {
    digest.update((byte) value);
    return this;
  }

  /** A length, a count or an attribute's index. */
  Hash number(int value) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
    return this;
  }

  /** An octet string or a digest. An absent value is the empty string. */
  Hash bytes(Bytes value) {
    return bytes(value.toArray());
  }

  private Hash bytes(byte[] value) {
    number(value.length);
    digest.update(value);
    return this;
  }

  /** A scalar, in its shortest form. */
  Hash scalar(BigInteger value) {
    return bytes(BigIntegers.asUnsignedByteArray(value));
  }

  Hash point(ECPoint value) {
    return bytes(value.getEncoded(false));
  }

  <T> Hash list(Collection<T> values, BiConsumer<Hash, T> element) {
    number(values.size());
    values.forEach(value -> element.accept(this, value));
    return this;
  }

  /** The description of the group. */
  Hash group() {
    return scalar(suite.curve.getField().getCharacteristic())
        .scalar(suite.curve.getA().toBigInteger())
        .scalar(suite.curve.getB().toBigInteger())
        .point(suite.generators.g)
        .scalar(suite.q)
        .scalar(suite.curve.getCofactor());
  }

  Bytes toDigest() {
    return Bytes.copyOf(digest.digest());
  }

  BigInteger toScalar() {
    return new BigInteger(1, digest.digest()).mod(suite.q);
  }
}
