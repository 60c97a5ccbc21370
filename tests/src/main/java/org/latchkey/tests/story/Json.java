package org.latchkey.tests.story;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** JSON for tests, which may write it with single quotes: {@code "{'enabled': false}"}. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private Json() {}

  /** Parses a string; converts anything else, such as a map. */
  public static JsonNode of(Object value) {
    try {
      return value instanceof String text ? MAPPER.readTree(text) : MAPPER.valueToTree(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Not JSON: " + value, e);
    }
  }

  /** A copy of an object with the changes laid over it, member by member at every depth. */
  public static ObjectNode merge(Object object, Object changes) {
    ObjectNode merged = of(object).deepCopy();
    for (var change : of(changes).properties()) {
      JsonNode old = merged.path(change.getKey());
      JsonNode value = change.getValue();
      merged.set(change.getKey(), old.isObject() && value.isObject() ? merge(old, value) : value);
    }
    return merged;
  }

  public static List<JsonNode> list(JsonNode array) {
    return array.valueStream().toList();
  }
}
