package org.latchkey.cli.inspect;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** A JSON object as indented lines, for people. Empty members are left out. */
final class Outline {
  private static final String INDENT = "  ";

  private Outline() {}

  static List<String> of(JsonNode object) {
    List<String> lines = new ArrayList<>();
    addMembers(object, "", lines);
    return lines;
  }

  private static void addMembers(JsonNode object, String indent, List<String> lines) {
    object.forEachEntry((name, value) -> add(name, value, indent, lines));
  }

  private static void add(String name, JsonNode value, String indent, List<String> lines) {
    if (value.isArray()) {
      for (int i = 0; i < value.size(); i++) {
        add(value.size() == 1 ? name : name + " " + (i + 1), value.get(i), indent, lines);
      }
    } else if (value.isObject()) {
      lines.add(indent + name + ":");
      addMembers(value, indent + INDENT, lines);
    } else if (value.isNull()) {
      lines.add(indent + name + ": cannot be checked");
    } else if (!value.asText().isEmpty()) {
      lines.add(indent + name + ": " + value.asText());
    }
  }
}
