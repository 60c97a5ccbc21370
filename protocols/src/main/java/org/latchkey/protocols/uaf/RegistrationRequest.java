package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Asks for a new key.
 *
 * @param challenge 8 to 64 random bytes
 * @param username 1 to 128 characters, for the authenticator to show
 */
public record RegistrationRequest(Header header, Bytes challenge, String username, Policy policy)
    implements UafRequest {
  static final int MAX_USERNAME = 128;

  public RegistrationRequest {
    Limits.requireChallenge(challenge);
    Limits.requireLength("A user name", username, 1, MAX_USERNAME);
  }

  static RegistrationRequest read(Header header, Json json) throws FormatException {
    return new RegistrationRequest(
        header,
        Limits.readChallenge(json),
        json.get("username").string(1, MAX_USERNAME),
        Policy.read(json.get("policy")));
  }

  @Override
  public String toJson() {
    ObjectNode policyJson = policy.toJson();
    return Json.arrayOf(
            Version.newestFirst(header.versions()),
            version ->
                header
                    .startMessage(Operation.REGISTRATION, version)
                    .put("challenge", challenge.toBase64Url())
                    .put("username", username)
                    .set("policy", policyJson))
        .toString();
  }
}
