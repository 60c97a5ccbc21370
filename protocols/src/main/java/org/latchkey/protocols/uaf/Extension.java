package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * An addition to a message.
 *
 * @param failIfUnknown whether a receiver that does not know the id must refuse the message
 */
public record Extension(String id, String data, boolean failIfUnknown) {
  /** Says that the user's verification was cached, which this server never allows. */
  private static final String CACHED_VERIFICATION = "fido.uaf.uvc-resp";

  /** The server's rule for the extensions in a response. */
  static void checkUnderstood(List<Extension> extensions) throws CheckFailed {
    for (Extension extension : extensions) {
      CheckFailed.unless(
          !extension.failIfUnknown || extension.id.equals(AndroidKeyAttestation.ID),
          Refusal.UNKNOWN_EXTENSION,
          "An extension that must be understood is unknown");
      CheckFailed.unless(
          !extension.id.equals(CACHED_VERIFICATION),
          Refusal.UNKNOWN_EXTENSION,
          "The authenticator cached the user's verification unasked");
    }
  }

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
