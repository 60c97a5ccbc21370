package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What one key's tokens hold. It is part of the key, so a change needs a new key.
 *
 * @param type the credential's name, such as {@code identity}
 * @param attributes up to 50 distinct names, in the order in which they are signed
 * @param validDays a token lasts this many days, and then until midnight UTC. The key fixes it so
 *     that a holder can tell an expiry that would single them out.
 */
public record Schema(String type, List<String> attributes, int validDays) {
  static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_VALID_DAYS = 366;

  /** Throws {@link IllegalArgumentException}, with a sentence for an admin, past any limit. */
  public Schema {
    Limits.requireName("A type", type, MAX_NAME_LENGTH);
    attributes = List.copyOf(attributes);
    attributes.forEach(name -> Limits.requireName("An attribute's name", name, MAX_NAME_LENGTH));
    if (attributes.size() > Limits.ATTRIBUTES) {
      throw new IllegalArgumentException("A token holds at most 50 attributes");
    }
    if (Set.copyOf(attributes).size() != attributes.size()) {
      throw new IllegalArgumentException("Attributes must have distinct names");
    }
    if (validDays < 1 || validDays > MAX_VALID_DAYS) {
      throw new IllegalArgumentException("A token must last 1 to " + MAX_VALID_DAYS + " days");
    }
  }

  /** The token information of every token issued on that day. */
  Bytes tokenInformation(Instant issued) {
    long today = Math.floorDiv(issued.getEpochSecond(), Duration.ofDays(1).toSeconds());
    return Bytes.utf8(Json.newObject().put("exp", today + 1 + validDays).toString());
  }

  static Schema read(Json json) throws FormatException {
    try {
      return new Schema(
          json.get("type").string(),
          json.get("attributes").list(Json::string),
          (int) json.get("validDays").integer(1, MAX_VALID_DAYS));
    } catch (IllegalArgumentException e) {
      throw json.error("is not usable. " + e.getMessage());
    }
  }

  ObjectNode write() {
    ObjectNode json = Json.newObject().put("type", type).put("validDays", validDays);
    return json.set("attributes", Wire.array(attributes, name -> name));
  }
}
