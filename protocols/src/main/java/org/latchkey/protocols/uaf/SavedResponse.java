package org.latchkey.protocols.uaf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A response as someone copied it from a log or a debugger, read as far as it can be.
 *
 * @param message absent for a lone assertion
 */
record SavedResponse(
    Optional<ResponseMessage> message, List<Assertion> assertions, List<String> defects) {
  /** The members in which the HTTPS transport and the client API carry a response as a string. */
  private static final List<String> ENVELOPES = List.of("uafResponse", "uafProtocolMessage");

  private static final List<String> OF_REQUESTS = List.of("policy", "authenticators", "uafRequest");

  /** Room for a response that was indented or escaped. */
  private static final int MAX_LENGTH = 4 * Limits.RESPONSE;

  static SavedResponse parse(String text) throws FormatException {
    Json json = unwrap(Json.parse("response", Json.withoutWrapping(text), MAX_LENGTH));
    Defects defects = new Defects();
    if (json.has("assertion")) {
      Assertion lone = parse(AssertionEnvelope.read(json, defects), defects);
      return new SavedResponse(Optional.empty(), List.of(lone), defects.all());
    }
    ResponseMessage message = ResponseMessage.read(json, defects);
    List<Assertion> assertions = new ArrayList<>();
    for (AssertionEnvelope envelope : message.assertions()) {
      Assertion assertion = parse(envelope, defects);
      if (assertion.operation() != message.operation()) {
        defects.add("The header's op is not the assertion's operation");
      }
      assertions.add(assertion);
    }
    return new SavedResponse(Optional.of(message), assertions, defects.all());
  }

  private static Json unwrap(Json saved) throws FormatException {
    Json json = saved;
    for (String envelope : ENVELOPES) {
      json = json.has(envelope) ? json.get(envelope).named("response") : json;
    }
    json = json.isString() ? json.embedded() : json;
    List<Json> objects = json.isArray() ? json.list(Json::object) : List.of(json);
    if (objects.stream().anyMatch(object -> OF_REQUESTS.stream().anyMatch(object::has))) {
      throw new FormatException("it is a server's request, not a client's response");
    }
    return json.isArray() ? ResponseMessage.onlyObject(json) : json;
  }

  private static Assertion parse(AssertionEnvelope envelope, Defects defects)
      throws FormatException {
    if (!envelope.scheme().equals(Assertion.SCHEME)) {
      throw new FormatException("assertionScheme is not " + Assertion.SCHEME);
    }
    return Assertion.parse(envelope.assertion(), defects);
  }
}
