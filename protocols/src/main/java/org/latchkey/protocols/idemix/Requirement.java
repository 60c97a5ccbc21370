package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * One thing that a verifier wants, met by one credential.
 *
 * @param alternatives any one will do; the holder tries them in order
 * @param optional whether the holder may meet none
 */
public record Requirement(List<Query> alternatives, boolean optional) {
  private static final int MAX_ALTERNATIVES = 16;

  public Requirement {
    alternatives = List.copyOf(alternatives);
    if (alternatives.isEmpty() || alternatives.size() > MAX_ALTERNATIVES) {
      throw new IllegalArgumentException(
          "A requirement has 1 to " + MAX_ALTERNATIVES + " alternatives");
    }
  }

  public static Requirement anyOf(Query... alternatives) {
    return new Requirement(List.of(alternatives), false);
  }

  static Requirement read(Json json) throws FormatException {
    List<Query> alternatives = Wire.list(json.get("anyOf"), MAX_ALTERNATIVES, Query::read);
    boolean optional = json.get("optional").bool();
    return Wire.checked(json, () -> new Requirement(alternatives, optional));
  }

  ObjectNode toNode() {
    return Json.newObject()
        .put("optional", optional)
        .set("anyOf", Json.arrayOf(alternatives, Query::toNode));
  }
}
