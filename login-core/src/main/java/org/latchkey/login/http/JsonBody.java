package org.latchkey.login.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A JSON object sent by a stranger: bounded in size and depth, and read without coercions. */
public final class JsonBody {
  static final int MAX_BYTES = 64 * 1024;
  static final int MAX_DEPTH = 8;

  private static final ObjectMapper STRICT =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final JsonNode object;

  private JsonBody(JsonNode object) {
    this.object = object;
  }

  public static JsonBody read(InputStream body) throws Refused {
    return read(body, MAX_BYTES);
  }

  /** For a route that takes more than the usual 64 kB. */
  public static JsonBody read(InputStream body, int maxBytes) throws Refused {
    try {
      return parse(body.readNBytes(maxBytes + 1), maxBytes);
    } catch (IOException e) {
      throw Refused.badRequest("The request ended before it was complete.");
    }
  }

  public static JsonBody parse(String json) throws Refused {
    return parse(json.getBytes(StandardCharsets.UTF_8), MAX_BYTES);
  }

  /** Members that arrived in some other envelope. */
  public static JsonBody of(Map<String, String> members) {
    return new JsonBody(STRICT.valueToTree(members));
  }

  private static JsonBody parse(byte[] json, int maxBytes) throws Refused {
    if (json.length > maxBytes) {
      throw new Refused(
          Problem.TOO_LARGE,
          "request_too_large",
          "The request is larger than " + maxBytes / 1024 + " kB.");
    }
    JsonNode root;
    try {
      root = STRICT.readTree(json);
    } catch (StreamConstraintsException e) {
      throw Refused.badRequest(
          "The request is nested over " + MAX_DEPTH + " levels deep, or has an overlong member.");
    } catch (IOException e) {
      throw Refused.badRequest("The request is not complete JSON, or repeats a member.");
    }
    if (!root.isObject()) {
      throw Refused.badRequest("The request must be a JSON object.");
    }
    return new JsonBody(root);
  }

  /** The whole object, for a message whose members are not flat. */
  public JsonNode tree() {
    return object;
  }

  public String text(String member) throws Refused {
    return optionalText(member)
        .orElseThrow(() -> Refused.badRequest("The request lacks \"" + member + "\"."));
  }

  public Optional<String> optionalText(String member) throws Refused {
    JsonNode value = object.path(member);
    require(value.isMissingNode() || value.isTextual(), member, "a string");
    return Optional.ofNullable(value.textValue());
  }

  public int integer(String member, int fallback) throws Refused {
    JsonNode value = object.path(member);
    require(value.isMissingNode() || value.isInt(), member, "a whole number");
    return value.asInt(fallback);
  }

  public boolean flag(String member, boolean fallback) throws Refused {
    JsonNode value = object.path(member);
    require(value.isMissingNode() || value.isBoolean(), member, "true or false");
    return value.asBoolean(fallback);
  }

  /** An object of strings; empty when the member is absent. */
  public Map<String, String> texts(String member) throws Refused {
    JsonNode value = object.path(member);
    require(value.isMissingNode() || value.isObject(), member, "an object of strings");
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : value.properties()) {
      require(entry.getValue().isTextual(), member, "an object of strings");
      texts.put(entry.getKey(), entry.getValue().textValue());
    }
    return texts;
  }

  private static void require(boolean fits, String member, String type) throws Refused {
    if (!fits) {
      throw Refused.badRequest("\"" + member + "\" must be " + type + ".");
    }
  }
}
