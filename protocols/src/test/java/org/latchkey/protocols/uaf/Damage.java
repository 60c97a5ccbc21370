package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Seeded harm to a valid message, which reaches deeper into a parser than random input does. */
public record Damage(long seed) {
  private static final JsonNode VALUES =
      Fixtures.json(
          "[null, true, -1, 0, 1.5, 4294967296, 1e99, '', 'AAAA', '\\ud800', [], [[]], [{}], {}]");

  public static Arbitrary<Damage> any() {
    return Arbitraries.longs().map(Damage::new);
  }

  /** Changes a few bytes, or cuts the end off. Never gives the input back. */
  public byte[] to(byte[] bytes) {
    Random random = new Random(seed);
    if (random.nextInt(5) == 0) {
      return Arrays.copyOf(bytes, random.nextInt(bytes.length));
    }
    byte[] damaged = bytes.clone();
    random
        .ints(0, bytes.length)
        .distinct()
        .limit(1 + random.nextInt(3))
        .forEach(at -> damaged[at] ^= (byte) (1 << random.nextInt(8)));
    return damaged;
  }

  /** Harms the text, or replaces or removes one value. */
  String toJson(String json) {
    Random random = new Random(~seed);
    if (random.nextInt(3) == 0) {
      return new String(to(json.getBytes(UTF_8)), UTF_8);
    }
    JsonNode root = Fixtures.tree(json);
    List<JsonNode> parents = containers(root).toList();
    JsonNode parent = parents.get(random.nextInt(parents.size()));
    JsonNode value = VALUES.get(random.nextInt(VALUES.size()));
    int index = random.nextInt(parent.size());
    if (parent instanceof ObjectNode object) {
      String name = object.propertyStream().toList().get(index).getKey();
      object.set(name, value);
      if (random.nextInt(4) == 0) {
        object.remove(name);
      }
    } else {
      ((ArrayNode) parent).set(index, value);
    }
    return root.toString();
  }

  private static Stream<JsonNode> containers(JsonNode node) {
    return node.isEmpty()
        ? Stream.empty()
        : Stream.concat(Stream.of(node), node.valueStream().flatMap(Damage::containers));
  }
}
