package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The JSON conventions: numbers in base64, maps by attribute index, and versions. */
final class Wire {
  private static final int VERSION = 1;
  private static final int SHA_256_LENGTH = 32;
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]?");
  private static final int MAX_BASE64 = (Limits.NUMBER + 2) / 3 * 4;

  private Wire() {}

  /** A new object of the current version. */
  static ObjectNode versioned() {
    return Json.newObject().put("version", VERSION);
  }

  static Json parseVersioned(String name, String text, int maxLength) throws FormatException {
    return requireVersion(Json.parse(name, text, maxLength));
  }

  static Json requireVersion(Json json) throws FormatException {
    long version = json.get("version").unsigned32();
    if (version != VERSION) {
      throw json.error("has version " + version + ", and this release reads only " + VERSION);
    }
    return json;
  }

  /** Runs a constructor that checks its arguments, and blames the input for what it refuses. */
  static <T> T checked(Json json, Supplier<T> constructor) throws FormatException {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw json.error("is not valid: " + e.getMessage());
    }
  }

  /** A number in base64, or in the bare decimal form of older messages. */
  static BigInteger number(Json json) throws FormatException {
    if (json.isString()) {
      return Numbers.of(bytes(json));
    }
    BigInteger value;
    try {
      value = json.bigInteger();
    } catch (FormatException e) {
      throw json.error("must be a number in base64");
    }
    if (value.signum() < 0) {
      throw json.error("must not be negative");
    }
    return value;
  }

  static BigInteger number(Json json, String member) throws FormatException {
    return number(json.get(member));
  }

  static BigInteger number(Json json, String member, int maxBits) throws FormatException {
    BigInteger value = number(json, member);
    if (value.bitLength() > maxBits) {
      throw json.get(member).error("has more than " + maxBits + " bits");
    }
    return value;
  }

  static Bytes bytes(Json json) throws FormatException {
    String text = json.string(0, MAX_BASE64);
    try {
      return Bytes.copyOf(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw json.error("is not base64");
    }
  }

  static Bytes fingerprint(Json json) throws FormatException {
    return json.base64Url(SHA_256_LENGTH, SHA_256_LENGTH);
  }

  static <T> List<T> list(Json json, int maxSize, Json.Reader<T> reader) throws FormatException {
    if (json.size() > maxSize) {
      throw json.error("has more than " + maxSize + " entries");
    }
    return json.list(reader);
  }

  static <T> SortedMap<Integer, T> byIndex(Json json, Json.Reader<T> reader)
      throws FormatException {
    SortedMap<Integer, T> values = new TreeMap<>();
    for (String name : json.names()) {
      if (!INDEX.matcher(name).matches()) {
        throw json.error("has a key that is not a plain index from 0 to 99");
      }
      values.put(Integer.valueOf(name), reader.read(json.get(name)));
    }
    return values;
  }

  /** A map that may be absent. */
  static <T> SortedMap<Integer, T> byIndex(Json json, String member, Json.Reader<T> reader)
      throws FormatException {
    return json.optional(member, map -> byIndex(map, reader)).orElseGet(TreeMap::new);
  }

  static String text(BigInteger value) {
    return text(Numbers.bytes(value));
  }

  static String text(Bytes value) {
    return Base64.getEncoder().encodeToString(value.toArray());
  }

  static ArrayNode array(List<BigInteger> values) {
    return Json.arrayOf(values, value -> TextNode.valueOf(text(value)));
  }

  static ObjectNode object(SortedMap<Integer, BigInteger> values) {
    ObjectNode object = Json.newObject();
    values.forEach((index, value) -> object.put(index.toString(), text(value)));
    return object;
  }
}
