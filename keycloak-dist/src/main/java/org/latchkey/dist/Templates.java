package org.latchkey.dist;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a plain template for each role that has accounts: {@code realm.json}, with every file in
 * the role's folder merged into it.
 */
public final class Templates {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
          .withObjectIndenter(new DefaultIndenter("  ", "\n"))
          .withArrayIndenter(new DefaultIndenter("  ", "\n"));

  private Templates() {}

  /** Takes the folder of the sources, and the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path sources = Path.of(arguments[0]);
    Path target = Files.createDirectories(Path.of(arguments[1]));
    for (Path role : filesIn(sources).stream().filter(Files::isDirectory).toList()) {
      Files.writeString(target.resolve(role.getFileName() + ".json"), template(role));
    }
  }

  private static String template(Path role) throws IOException {
    JsonNode realm = JSON.readTree(role.resolveSibling("realm.json").toFile());
    for (Path addition : filesIn(role)) {
      realm = merge(realm, JSON.readTree(addition.toFile()));
    }
    return JSON.writer(LAYOUT)
            .writeValueAsString(realm)
            .replace("@realm@", role.getFileName().toString())
            .replace("@displayName@", realm.required("displayName").asText())
        + "\n";
  }

  /** Objects merge by member. Arrays grow, except that entries with the same alias merge. */
  static JsonNode merge(JsonNode base, JsonNode addition) {
    if (base instanceof ObjectNode object && addition.isObject()) {
      addition.forEachEntry((name, value) -> object.set(name, merge(object.path(name), value)));
      return object;
    }
    if (base instanceof ArrayNode array && addition.isArray()) {
      for (JsonNode entry : addition) {
        array
            .valueStream()
            .filter(other -> entry.has("alias") && entry.get("alias").equals(other.get("alias")))
            .findAny()
            .ifPresentOrElse(same -> merge(same, entry), () -> array.add(entry));
      }
      return array;
    }
    return addition;
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
