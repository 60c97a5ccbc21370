package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.internal.Json;

/**
 * Whom a token is shown to. A proof holds for this audience alone, and a pseudonym is stable within
 * it. A wallet fills it in from what it saw for itself, never from what the verifier says of
 * itself.
 *
 * @param verifier such as the realm URL from which the wallet fetched the request
 * @param service such as the client id that the wallet showed to the user
 */
public record Audience(String verifier, String service) {
  private static final int MAX_LENGTH = 1024;

  /** Throws {@link IllegalArgumentException} unless each is one line of 1 to 1,024 characters. */
  public Audience {
    Limits.requireName("A verifier", verifier, MAX_LENGTH);
    Limits.requireName("A service", service, MAX_LENGTH);
  }

  Bytes scope() {
    return Bytes.utf8(write().toString());
  }

  Bytes message(Bytes nonce) {
    return Bytes.utf8(write().put("nce", nonce.toBase64Url()).toString());
  }

  private ObjectNode write() {
    return Json.newObject().put("vID", verifier).put("svc", service);
  }
}
