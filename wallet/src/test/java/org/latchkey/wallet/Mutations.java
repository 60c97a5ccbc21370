package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.latchkey.wallet.internal.Json;

/** A valid JSON document with one value, anywhere in it, removed or replaced. */
final class Mutations {
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "-1",
          "0",
          "1.5",
          "4294967296",
          "1e999",
          "\"\"",
          "\"x\"",
          "[]",
          "[1]",
          "{}");

  private Mutations() {}

  static Arbitrary<byte[]> of(String document) {
    List<JsonPointer> places = new ArrayList<>();
    collect(parse(document), JsonPointer.empty(), places);
    return Combinators.combine(Arbitraries.of(places), Arbitraries.of(VALUES).optional())
        .as((place, value) -> mutate(parse(document), place, value).toString().getBytes(UTF_8));
  }

  private static void collect(JsonNode node, JsonPointer here, List<JsonPointer> places) {
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      places.add(here.appendProperty(member.getKey()));
      collect(member.getValue(), here.appendProperty(member.getKey()), places);
    }
    if (node.isArray() && !node.isEmpty()) {
      collect(node.get(0), here.appendIndex(0), places);
    }
  }

  private static JsonNode mutate(JsonNode root, JsonPointer place, Optional<String> value) {
    ObjectNode parent = (ObjectNode) root.at(place.head());
    String name = place.last().getMatchingProperty();
    parent.remove(name);
    value.ifPresent(json -> parent.putRawValue(name, new RawValue(json)));
    return root;
  }

  private static JsonNode parse(String document) {
    return Json.parse(document.getBytes(UTF_8), IllegalArgumentException::new).node();
  }
}
