package org.latchkey.protocols.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/**
 * A JSON value, read strictly: no coercion between types, no repeated member, nothing after the
 * end, and {@code null} is not a value. Unknown members are ignored. Errors name the value's path.
 */
public final class Json {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_DIGITS = 1000;
  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^ *+```\\w*+ *+$");
  private static final ObjectReader READER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  // Names come from strangers, so they stay out of the tables that parsers share.
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxNumberLength(MAX_DIGITS)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readerFor(JsonNode.class);

  private static final ObjectReader WITH_LINE_BREAKS =
      READER.with(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS);
  private static final ObjectReader WITH_NON_FINITE =
      READER.with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);
  private static final ObjectReader PASTED =
      WITH_LINE_BREAKS
          .withFeatures(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .without(JsonNodeFeature.READ_NULL_PROPERTIES);

  /** Turns a JSON value into a typed one. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Json json) throws FormatException;
  }

  private final JsonNode node;
  private final String path;

  private Json(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /**
   * Parses a document. A leading byte-order mark is skipped.
   *
   * @param name what errors call the document
   */
  public static Json parse(String name, String text, int maxLength) throws FormatException {
    if (text.length() > maxLength) {
      throw new FormatException(name + " is longer than " + maxLength + " characters");
    }
    return parse(READER, name, text);
  }

  /** Parses JSON that came inside a string, where senders leave line breaks unescaped. */
  public static Json parseEmbedded(String name, String text) throws FormatException {
    return parse(WITH_LINE_BREAKS, name, text);
  }

  /**
   * Parses one line of JSON Lines. NaN and Infinity, which many programs write, are read as numbers
   * so that the caller can refuse them by name.
   */
  public static Json parseLine(String name, String line) throws FormatException {
    try {
      return parse(WITH_NON_FINITE, name, line);
    } catch (FormatException e) {
      throw new FormatException(e.problem().replace("(line 1, ", "("), e);
    }
  }

  private static Json parse(ObjectReader reader, String name, String text) throws FormatException {
    String document = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (document.isBlank()) {
      throw new FormatException(name + " is empty");
    }
    try {
      return new Json(reader.readTree(document), name);
    } catch (JsonProcessingException e) {
      throw unreadable(name, e);
    }
  }

  /**
   * Parses what a person pasted or edited: any number of documents in a row, with comments, final
   * commas, wrapped strings and the invisible characters of web pages. A null member is absent.
   */
  public static List<Json> parsePasted(String name, String text) throws FormatException {
    List<Json> documents = new ArrayList<>();
    try (JsonParser parser = PASTED.createParser(withoutWrapping(text))) {
      while (parser.nextToken() != null) {
        String path = documents.isEmpty() ? name : name + " document " + (documents.size() + 1);
        documents.add(new Json(PASTED.readTree(parser), path));
      }
    } catch (JsonProcessingException e) {
      throw unreadable(name, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return documents;
  }

  /** Blanks what comes along with a copy from a web page or Markdown. Lines keep their numbers. */
  public static String withoutWrapping(String pasted) {
    String plain = pasted.replace('\uFEFF', ' ').replace('\u00A0', ' ').replace('\u200B', ' ');
    return CODE_FENCE.matcher(plain).replaceAll("");
  }

  private static FormatException unreadable(String name, JsonProcessingException e) {
    String problem =
        e instanceof StreamConstraintsException
            ? "is nested more than " + MAX_DEPTH + " deep, or holds an overlong name or number"
            : describe(e);
    return new FormatException(name + " " + problem, e);
  }

  // Jackson's own message quotes the input.
  private static String describe(JsonProcessingException e) {
    String cause =
        e.getOriginalMessage().startsWith("Duplicate field")
            ? "repeats a member"
            : "is not valid JSON";
    JsonLocation at = e.getLocation();
    return at == null
        ? cause
        : cause + " (line " + at.getLineNr() + ", column " + at.getColumnNr() + ")";
  }

  /** An empty object to write into. */
  public static ObjectNode newObject() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** An array of the given values, to write. */
  public static <T> ArrayNode arrayOf(Collection<T> values, Function<T, JsonNode> writer) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode(values.size());
    values.forEach(value -> array.add(writer.apply(value)));
    return array;
  }

  /** The same value under another name in errors. */
  public Json named(String name) {
    return new Json(node, name);
  }

  /** Another string in this value's place. */
  public Json withText(String text) {
    return new Json(JsonNodeFactory.instance.textNode(text), path);
  }

  /** The JSON inside this string. */
  public Json embedded() throws FormatException {
    return parseEmbedded(path, string());
  }

  /** An error about this value; the problem continues a sentence that begins with its path. */
  public FormatException error(String problem) {
    return new FormatException(path + " " + problem);
  }

  public boolean isArray() {
    return node.isArray();
  }

  public boolean isString() {
    return node.isTextual();
  }

  /** Whether this is an object with that member. */
  public boolean has(String name) {
    return node.has(name);
  }

  /** This value, which must be an object. */
  public Json object() throws FormatException {
    if (!node.isObject()) {
      throw error("must be an object");
    }
    return this;
  }

  /** The names of this object's members, in order. They are the sender's own text. */
  public List<String> names() throws FormatException {
    return object().node.propertyStream().map(Map.Entry::getKey).toList();
  }

  /** A required member. */
  public Json get(String name) throws FormatException {
    JsonNode member = object().node.get(name);
    if (member == null) {
      throw new FormatException(path + "." + name + " is missing");
    }
    return new Json(member, path + "." + name);
  }

  /** A member that may be absent. */
  public <T> Optional<T> optional(String name, Reader<T> reader) throws FormatException {
    return object().has(name) ? Optional.of(reader.read(get(name))) : Optional.empty();
  }

  /** A list that may be absent or empty. */
  public <T> List<T> optionalList(String name, Reader<T> reader) throws FormatException {
    return object().has(name) ? get(name).list(reader) : List.of();
  }

  /** The length of this array, to check before its elements cost anything. */
  public int size() throws FormatException {
    if (!node.isArray()) {
      throw error("must be an array");
    }
    return node.size();
  }

  public <T> List<T> list(Reader<T> reader) throws FormatException {
    List<T> values = new ArrayList<>(size());
    for (int i = 0; i < node.size(); i++) {
      values.add(reader.read(new Json(node.get(i), path + "[" + i + "]")));
    }
    return List.copyOf(values);
  }

  public <T> List<T> nonEmptyList(Reader<T> reader) throws FormatException {
    if (node.isArray() && node.isEmpty()) {
      throw error("must not be empty");
    }
    return list(reader);
  }

  public String string() throws FormatException {
    if (!node.isTextual()) {
      throw error("must be a string");
    }
    return node.textValue();
  }

  /** A string whose length, in code points, is within the bounds. */
  public String string(int minLength, int maxLength) throws FormatException {
    String text = string();
    int length = text.codePointCount(0, text.length());
    if (length < minLength || length > maxLength) {
      throw error("must have " + minLength + " to " + maxLength + " characters, not " + length);
    }
    return text;
  }

  /** A base64url string whose decoded length is within the bounds. */
  public Bytes base64Url(int minLength, int maxLength) throws FormatException {
    Bytes bytes;
    try {
      bytes = Bytes.fromBase64Url(string());
    } catch (IllegalArgumentException e) {
      throw error("is not base64url");
    }
    if (bytes.length() < minLength || bytes.length() > maxLength) {
      throw error("must have " + minLength + " to " + maxLength + " bytes, not " + bytes.length());
    }
    return bytes;
  }

  /** A string in standard base64, which may be broken into lines. */
  public Bytes base64() throws FormatException {
    try {
      return Bytes.copyOf(Base64.getDecoder().decode(string().replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw error("is not base64");
    }
  }

  public long integer(long min, long max) throws FormatException {
    if (!node.isIntegralNumber()
        || !node.canConvertToLong()
        || node.longValue() < min
        || node.longValue() > max) {
      throw error("must be a whole number from " + min + " to " + max);
    }
    return node.longValue();
  }

  /** Any number, which may be infinite or NaN. */
  public double number() throws FormatException {
    if (!node.isNumber()) {
      throw error("must be a number");
    }
    return node.doubleValue();
  }

  /** An array of what {@link #number} reads. */
  public double[] numbers() throws FormatException {
    double[] numbers = new double[size()];
    for (int i = 0; i < numbers.length; i++) {
      if (!node.get(i).isNumber()) {
        throw error("must hold only numbers");
      }
      numbers[i] = node.get(i).doubleValue();
    }
    return numbers;
  }

  public BigInteger bigInteger() throws FormatException {
    if (!node.isIntegralNumber()) {
      throw error("must be a whole number");
    }
    return node.bigIntegerValue();
  }

  public int unsigned16() throws FormatException {
    return (int) integer(0, 0xFFFF);
  }

  public long unsigned32() throws FormatException {
    return integer(0, 0xFFFF_FFFFL);
  }

  public boolean bool() throws FormatException {
    if (!node.isBoolean()) {
      throw error("must be true or false");
    }
    return node.booleanValue();
  }
}
