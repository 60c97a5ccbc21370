package org.latchkey.wallet.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.latchkey.protocols.FormatException;

/** A JSON object, read strictly: each fault becomes the exception that its source deserves. */
public final class Json {
  private static final int MAX_DEPTH = 16;
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final ObjectNode node;
  private final Function<String, ? extends RuntimeException> fault;

  /** Reads a message of the protocols library. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(String text) throws FormatException;
  }

  private Json(ObjectNode node, Function<String, ? extends RuntimeException> fault) {
    this.node = node;
    this.fault = fault;
  }

  /**
   * Reads an object.
   *
   * @param fault makes the exception, here and later, from a clause such as "it is not JSON"
   */
  public static Json parse(byte[] bytes, Function<String, ? extends RuntimeException> fault) {
    try {
      if (MAPPER.readTree(bytes) instanceof ObjectNode object) {
        return new Json(object, fault);
      }
    } catch (IOException | NumberFormatException e) {
      // The parser's own message may quote the input, which may be secret.
      throw fault.apply("it is not valid JSON" + placeOf(e));
    }
    throw fault.apply("it is not a JSON object");
  }

  private static String placeOf(Exception e) {
    JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
    return at == null ? "" : " (line " + at.getLineNr() + ")";
  }

  public static ObjectNode newObject() {
    return MAPPER.createObjectNode();
  }

  public static byte[] bytes(JsonNode node) {
    try {
      return MAPPER.writeValueAsBytes(node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The object itself, to change in place. */
  public ObjectNode node() {
    return node;
  }

  public boolean has(String name) {
    return node.hasNonNull(name);
  }

  public String text(String name) {
    JsonNode value = node.path(name);
    require(value.isTextual(), name, "text");
    return value.textValue();
  }

  public Optional<String> optionalText(String name) {
    return has(name) ? Optional.of(text(name)) : Optional.empty();
  }

  /** A whole number from zero up, of at most 32 bits. */
  public long count(String name) {
    JsonNode value = node.path(name);
    require(
        value.isIntegralNumber() && value.canConvertToLong() && value.longValue() >>> 32 == 0,
        name,
        "a count");
    return value.longValue();
  }

  /** False when absent. */
  public boolean flag(String name) {
    require(!has(name) || node.path(name).isBoolean(), name, "true or false");
    return node.path(name).booleanValue();
  }

  public Instant time(String name) {
    return value(name, "a time", Instant::parse);
  }

  public Optional<Instant> optionalTime(String name) {
    return has(name) ? Optional.of(time(name)) : Optional.empty();
  }

  /** Text that the parser turns into a value, or refuses as an illegal argument. */
  public <T> T value(String name, String expected, Function<String, T> parser) {
    String text = text(name);
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException | DateTimeParseException e) {
      throw missing(name, expected);
    }
  }

  public Json object(String name) {
    if (node.path(name) instanceof ObjectNode object) {
      return new Json(object, fault);
    }
    throw missing(name, "an object");
  }

  public List<Json> objects(String name) {
    require(node.path(name).isArray(), name, "a list");
    List<Json> objects = new ArrayList<>();
    for (JsonNode element : node.path(name)) {
      require(element.isObject(), name, "a list of objects");
      objects.add(new Json((ObjectNode) element, fault));
    }
    return objects;
  }

  /** Empty when absent. */
  public List<Json> optionalObjects(String name) {
    return has(name) ? objects(name) : List.of();
  }

  public List<String> texts(String name) {
    require(node.path(name).isArray(), name, "a list");
    List<String> texts = new ArrayList<>();
    for (JsonNode element : node.path(name)) {
      require(element.isTextual(), name, "a list of texts");
      texts.add(element.textValue());
    }
    return List.copyOf(texts);
  }

  /** Every member, in order, as the reader takes it from this object. */
  public <T> Map<String, T> members(BiFunction<Json, String, T> reader) {
    Map<String, T> members = new LinkedHashMap<>();
    node.fieldNames().forEachRemaining(name -> members.put(name, reader.apply(this, name)));
    return Collections.unmodifiableMap(members);
  }

  /** Text that holds a message of the protocols library. */
  public <T> T message(String name, Parser<T> parser) {
    return parse(name, text(name), parser);
  }

  /** Reads text that was found in that member. */
  public <T> T parse(String name, String text, Parser<T> parser) {
    try {
      return parser.parse(text);
    } catch (FormatException e) {
      throw fault.apply('"' + name + "\" is malformed (" + e.problem() + ")");
    } catch (IllegalArgumentException e) {
      throw missing(name, "well formed");
    }
  }

  private void require(boolean condition, String name, String expected) {
    if (!condition) {
      throw missing(name, expected);
    }
  }

  private RuntimeException missing(String name, String expected) {
    return fault.apply('"' + name + (has(name) ? "\" is not " + expected : "\" is missing"));
  }
}
