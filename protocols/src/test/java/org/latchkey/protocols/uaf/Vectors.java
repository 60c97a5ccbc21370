package org.latchkey.protocols.uaf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.latchkey.protocols.SharedFolder;

/** Other implementations' messages, and cases generated apart from this code. */
final class Vectors {
  private Vectors() {}

  static String text(String file) {
    try {
      return Files.readString(SharedFolder.resolve("vectors/fido-uaf/" + file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode json(String file) {
    return Fixtures.tree(text(file));
  }

  static Stream<JsonNode> elements(JsonNode array) {
    assertThat(array).isNotEmpty();
    return array.valueStream();
  }
}
