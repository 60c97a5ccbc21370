package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Spoils one place in a JSON document. */
final class JsonTree {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonTree() {}

  static JsonNode parse(String json) {
    try {
      return MAPPER.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The pointer to every value but the root. */
  static List<String> places(String json) {
    List<String> places = new ArrayList<>();
    collect(parse(json), "", places);
    return places;
  }

  static List<String> leaves(String json) {
    JsonNode root = parse(json);
    return places(json).stream().filter(place -> root.at(place).isValueNode()).toList();
  }

  private static void collect(JsonNode node, String path, List<String> places) {
    List<String> steps = new ArrayList<>();
    node.fieldNames().forEachRemaining(steps::add);
    IntStream.range(0, node.isArray() ? node.size() : 0).forEach(i -> steps.add("" + i));
    for (String step : steps) {
      places.add(path + "/" + step);
      collect(node.at("/" + step), path + "/" + step, places);
    }
  }

  static String set(String json, String place, Object value) {
    JsonNode root = parse(json);
    JsonPointer pointer = JsonPointer.compile(place);
    JsonNode node = MAPPER.valueToTree(value);
    if (root.at(pointer.head()) instanceof ArrayNode array) {
      array.set(pointer.last().getMatchingIndex(), node);
    } else {
      ((ObjectNode) root.at(pointer.head())).set(pointer.last().getMatchingProperty(), node);
    }
    return root.toString();
  }

  static String remove(String json, String place) {
    JsonNode root = parse(json);
    JsonPointer pointer = JsonPointer.compile(place);
    if (root.at(pointer.head()) instanceof ArrayNode array) {
      array.remove(pointer.last().getMatchingIndex());
    } else {
      ((ObjectNode) root.at(pointer.head())).remove(pointer.last().getMatchingProperty());
    }
    return root.toString();
  }

  static BigInteger number(JsonNode base64) {
    return new BigInteger(1, Base64.getDecoder().decode(base64.asText()));
  }

  /** Changes a number, whether it is written in base64 or bare. */
  static String change(String json, String place, UnaryOperator<BigInteger> change) {
    JsonNode old = parse(json).at(place);
    return set(
        json,
        place,
        old.isNumber()
            ? change.apply(old.bigIntegerValue())
            : Wire.text(change.apply(number(old))));
  }

  /** Flips a bit of a number, counting around its length. */
  static String flip(String json, String place, int bit) {
    return change(json, place, value -> value.flipBit(bit % (value.bitLength() + 1)));
  }
}
