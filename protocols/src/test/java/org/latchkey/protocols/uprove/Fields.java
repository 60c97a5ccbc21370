package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Addresses every value in a JSON document, by pointer. */
final class Fields {
  private Fields() {}

  static List<String> of(JsonNode json) {
    List<String> fields = new ArrayList<>();
    List<String> steps =
        json.isArray()
            ? IntStream.range(0, json.size()).mapToObj(i -> "/" + i).toList()
            : json.propertyStream().map(member -> "/" + member.getKey()).toList();
    for (String step : steps) {
      fields.add(step);
      of(json.at(step)).forEach(inner -> fields.add(step + inner));
    }
    return fields;
  }

  /** Replaces a value, or removes it if given null. */
  static void set(JsonNode json, String field, JsonNode value) {
    JsonPointer pointer = JsonPointer.compile(field);
    if (json.at(pointer.head()) instanceof ArrayNode array) {
      array.remove(pointer.last().getMatchingIndex());
      if (value != null) {
        array.insert(pointer.last().getMatchingIndex(), value);
      }
    } else if (value == null) {
      json.withObject(pointer.head()).remove(pointer.last().getMatchingProperty());
    } else {
      json.withObject(pointer.head()).set(pointer.last().getMatchingProperty(), value);
    }
  }
}
