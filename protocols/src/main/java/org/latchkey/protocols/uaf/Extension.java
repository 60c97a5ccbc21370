package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * An addition to a message.
 *
 * @param failIfUnknown whether a receiver that does not know the id must refuse the message
 */
public record Extension(String id, String data, boolean failIfUnknown) {
  static Extension read(Json json) throws FormatException {
    return new Extension(
        json.get("id").string(1, 32),
        json.get("data").string(),
        json.get("fail_if_unknown").bool());
  }

  ObjectNode toJson() {
    return Json.newObject().put("id", id).put("data", data).put("fail_if_unknown", failIfUnknown);
  }
}
