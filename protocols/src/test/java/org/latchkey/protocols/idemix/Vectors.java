package org.latchkey.protocols.idemix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.DynamicTest;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.SharedFolder;
import org.latchkey.protocols.internal.Json;

/** Reads the vectors, most of which gabi made. */
final class Vectors {
  private static final Map<String, IssuerPublicKey> KEYS = new ConcurrentHashMap<>();

  interface Check {
    void run(JsonNode testCase) throws Exception;
  }

  private Vectors() {}

  static String text(String file) {
    Path path = SharedFolder.resolve("vectors/idemix/" + file);
    try {
      return Files.readString(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode file(String file) {
    return JsonTree.parse(text(file));
  }

  /** A test for each case of each file that the index lists under that kind. */
  static Stream<DynamicTest> cases(String kind, Predicate<JsonNode> wanted, Check check) {
    List<DynamicTest> tests = new ArrayList<>();
    for (JsonNode entry : file("index.json").get("files")) {
      String name = entry.get("file").asText();
      if (entry.path("kind").asText().equals(kind)) {
        for (JsonNode testCase : file(name).get("cases")) {
          ((ObjectNode) testCase).put("file", name);
          if (wanted.test(testCase)) {
            String title = name + ": " + testCase.path("name").asText();
            tests.add(dynamicTest(title, () -> check.run(testCase)));
          }
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests.stream();
  }

  static Stream<DynamicTest> cases(String kind, Check check) {
    return cases(kind, any -> true, check);
  }

  static IssuerPublicKey key(String file) {
    String xml = text(file);
    return KEYS.computeIfAbsent(
        file, name -> Fixtures.unchecked(() -> IssuerPublicKey.fromXml(xml)));
  }

  static IssuerPublicKey keyOf(JsonNode parent) {
    return key(parent.get("key").asText());
  }

  static IssuerPrivateKey privateKey(String name) throws FormatException {
    return IssuerPrivateKey.fromXml(
        text("keys/" + name + ".PUBLIC-TEST-private.xml"), key("keys/" + name + ".pub.xml"));
  }

  static Json json(JsonNode node) throws FormatException {
    return Json.parse("vector", node.toString(), Integer.MAX_VALUE);
  }

  static BigInteger number(JsonNode parent, String member) {
    return JsonTree.number(parent.required(member));
  }

  static List<BigInteger> numbers(JsonNode array) {
    return array.valueStream().map(JsonTree::number).toList();
  }

  static SortedMap<Integer, BigInteger> byIndex(JsonNode map) {
    SortedMap<Integer, BigInteger> values = new TreeMap<>();
    map.forEachEntry((index, value) -> values.put(Integer.valueOf(index), JsonTree.number(value)));
    return values;
  }

  static HolderSecret secret(BigInteger value) {
    return HolderSecret.from(Bytes.copyOf(BigIntegers.asUnsignedByteArray(32, value)));
  }

  static Statement statement(JsonNode verifier) {
    return new Statement(
        number(verifier, "context"),
        number(verifier, "nonce"),
        verifier.get("slots").valueStream().map(Vectors::slot).toList(),
        Optional.ofNullable(verifier.path("scope").textValue()));
  }

  private static Statement.Slot slot(JsonNode slot) {
    if (slot.get("proof").asText().equals("U")) {
      return new Statement.Committing(
          keyOf(slot),
          slot.get("blindIndices").valueStream().map(JsonNode::asInt).collect(Collectors.toSet()));
    }
    List<Statement.Range> ranges =
        slot.path("ranges")
            .valueStream()
            .map(
                range ->
                    new Statement.Range(
                        range.get("index").asInt(),
                        range.get("sign").asInt(),
                        number(range, "bound")))
            .toList();
    Optional<Statement.Unrevoked> unrevoked =
        Optional.ofNullable(slot.get("minAccumulatorIndex"))
            .map(
                oldest ->
                    new Statement.Unrevoked(
                        slot.get("revocationIndex").asInt(),
                        sent -> sent.index() >= oldest.asLong()));
    return new Statement.Showing(keyOf(slot), slot.get("lastIndex").asInt(), ranges, unrevoked);
  }
}
