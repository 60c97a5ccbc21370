package org.latchkey.protocols.uprove;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Values as the JSON framework writes them. Whatever is read is checked for size and range. */
final class Wire {
  private static final int STORED_VERSION = 1;
  private static final byte UNCOMPRESSED = 4;

  private Wire() {}

  static Json parse(String name, String text) throws FormatException {
    return Json.parse(name, text, Limits.DOCUMENT_CHARS).object();
  }

  /** A JSON object that travels as bytes, because those are hashed. */
  static Json parse(String name, Bytes utf8) throws FormatException {
    return parse(name, text(utf8).orElseThrow(() -> new FormatException(name + " is not UTF-8")));
  }

  static Json parseStored(String name, String text) throws FormatException {
    Json json = parse(name, text);
    Json version = json.get("version");
    if (version.integer(1, Integer.MAX_VALUE) != STORED_VERSION) {
      throw version.error("is newer than this release can read");
    }
    return json;
  }

  static ObjectNode newStored() {
    return Json.newObject().put("version", STORED_VERSION);
  }

  static Optional<String> text(Bytes utf8) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8.toArray())).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Decodes base64url in its one canonical spelling: no padding, and no stray bits at the end. */
  static Optional<Bytes> decode(String text) {
    try {
      return Optional.of(Bytes.fromBase64Url(text)).filter(b -> b.toBase64Url().equals(text));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static Bytes bytes(Json json, int minLength, int maxLength) throws FormatException {
    Bytes bytes = decode(json.string()).orElseThrow(() -> json.error("is not unpadded base64url"));
    if (bytes.length() < minLength || bytes.length() > maxLength) {
      String range = minLength == maxLength ? "" + minLength : minLength + " to " + maxLength;
      throw json.error("must have " + range + " bytes, not " + bytes.length());
    }
    return bytes;
  }

  static Bytes digest(Json json, Suite suite) throws FormatException {
    int length = suite.newDigest().getDigestLength();
    return bytes(json, length, length);
  }

  /** A scalar is never reduced: that would give one value many spellings. */
  static BigInteger scalar(Json json, Suite suite) throws FormatException {
    var value = new BigInteger(1, bytes(json, 1, suite.scalarLength()).toArray());
    if (value.compareTo(suite.q) >= 0) {
      throw json.error("must be less than the group's order");
    }
    return value;
  }

  static BigInteger secret(Json json, Suite suite) throws FormatException {
    BigInteger value = scalar(json, suite);
    if (value.signum() == 0) {
      throw json.error("must not be zero");
    }
    return value;
  }

  /** The uncompressed form cannot spell infinity, and with cofactor 1 the curve is the group. */
  static ECPoint point(Json json, Suite suite) throws FormatException {
    byte[] encoded = bytes(json, suite.pointLength(), suite.pointLength()).toArray();
    if (encoded[0] != UNCOMPRESSED) {
      throw json.error("must be an uncompressed point");
    }
    try {
      return suite.curve.decodePoint(encoded);
    } catch (IllegalArgumentException e) {
      throw json.error("is not on the curve");
    }
  }

  /** An array whose length is checked before any entry is decoded. */
  static <T> List<T> list(Json json, int minSize, int maxSize, Json.Reader<T> reader)
      throws FormatException {
    int size = json.list(entry -> entry).size();
    if (size < minSize || size > maxSize) {
      String range = minSize == maxSize ? "" + minSize : minSize + " to " + maxSize;
      throw json.error("must have " + range + " entries, not " + size);
    }
    return json.list(reader);
  }

  /** An array with an entry for each token of a batch. */
  static <T> List<T> batch(Json json, Json.Reader<T> reader) throws FormatException {
    return list(json, 1, Issuer.MAX_BATCH, reader);
  }

  static String encode(BigInteger scalar) {
    return Bytes.copyOf(BigIntegers.asUnsignedByteArray(scalar)).toBase64Url();
  }

  static String encode(ECPoint point) {
    return Bytes.copyOf(point.getEncoded(false)).toBase64Url();
  }

  static <T> ArrayNode array(Collection<T> values, Function<T, String> encoder) {
    return Json.arrayOf(values, value -> TextNode.valueOf(encoder.apply(value)));
  }
}
