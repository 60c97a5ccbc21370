package org.latchkey.protocols.uprove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.SharedFolder;

/** Finds and reads the published vectors. */
final class Vectors {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  interface Check {
    void run(String file) throws Exception;
  }

  private Vectors() {}

  static String text(String file) throws IOException {
    return Files.readString(SharedFolder.resolve("vectors/u-prove/" + file));
  }

  static ObjectNode json(String file) throws IOException {
    return tree(text(file));
  }

  static ObjectNode tree(String json) throws IOException {
    return (ObjectNode) MAPPER.readTree(json);
  }

  /** A test for each file in the index whose path starts so. */
  static Stream<DynamicTest> each(String prefix, Check check) throws IOException {
    List<String> files =
        json("index.json").findValuesAsText("file").stream()
            .filter(file -> file.startsWith(prefix))
            .toList();
    assertThat(files).isNotEmpty();
    return files.stream().map(file -> dynamicTest(file, () -> check.run(file)));
  }

  static Bytes bytes(JsonNode base64Url) {
    return Bytes.fromBase64Url(base64Url.asText());
  }

  static BigInteger scalar(JsonNode base64Url) {
    return new BigInteger(1, bytes(base64Url).toArray());
  }

  static Randomness replaying(List<BigInteger> scalars) {
    Iterator<BigInteger> next = scalars.iterator();
    return suite -> next.next();
  }
}
