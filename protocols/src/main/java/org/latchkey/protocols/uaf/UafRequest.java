package org.latchkey.protocols.uaf;

import java.util.Optional;
import java.util.TreeMap;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A message from a server to a client. */
public sealed interface UafRequest
    permits RegistrationRequest, AuthenticationRequest, DeregistrationRequest {
  /**
   * Reads a message as a client does: the object of the highest version that both sides know.
   *
   * @throws FormatException if it is malformed, has no such version, or depends on an extension
   */
  static UafRequest parse(String message) throws FormatException {
    Json array = Json.parse("request", message, Limits.REQUEST);
    TreeMap<Version, Json> offers = new TreeMap<>();
    for (Json offer : array.nonEmptyList(Json::object)) {
      Optional<Version> version = Version.read(offer.get("header").get("upv"));
      if (version.isPresent() && offers.put(version.get(), offer) != null) {
        throw array.error("has two objects of version " + version.get());
      }
    }
    if (offers.isEmpty()) {
      throw array.error("offers none of the UAF versions 1.0, 1.1 and 1.2");
    }
    Json chosen = offers.lastEntry().getValue();
    Header header = Header.read(chosen.get("header"), offers.lastKey());
    if (header.extensions().stream().anyMatch(Extension::failIfUnknown)) {
      throw array.error("depends on an extension that this client does not know");
    }
    return switch (Operation.read(chosen.get("header").get("op"))) {
      case REGISTRATION -> RegistrationRequest.read(header, chosen);
      case AUTHENTICATION -> AuthenticationRequest.read(header, chosen);
      case DEREGISTRATION -> DeregistrationRequest.read(header, chosen);
    };
  }

  Header header();

  /** The JSON array on the wire: one object for each version, newest first. */
  String toJson();
}
