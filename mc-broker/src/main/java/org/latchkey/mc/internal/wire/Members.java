package org.latchkey.mc.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the members of an operator's JSON. */
public final class Members {
  private Members() {}

  public static String text(JsonNode object, String name) throws OperatorFault {
    return optionalText(object, name)
        .orElseThrow(() -> OperatorFault.badReply("the reply lacks " + name));
  }

  public static Optional<String> optionalText(JsonNode object, String name) {
    return Optional.ofNullable(object.path(name).textValue()).filter(text -> !text.isBlank());
  }

  /** A list of strings, or one string in its place. */
  public static List<String> texts(JsonNode object, String name) {
    JsonNode value = object.path(name);
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .filter(JsonNode::isTextual)
        .map(JsonNode::textValue)
        .toList();
  }

  /** A reply need not echo our id, but one that has another belongs to another request. */
  public static void requireCorrelation(JsonNode object, String sent) throws OperatorFault {
    if (!optionalText(object, "correlation_id").orElse(sent).equals(sent)) {
      throw OperatorFault.badReply("the reply has another correlation_id");
    }
  }
}
