package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What the header of a message says, besides the operation.
 *
 * @param versions those in which a server offers its request; in a parsed message, the one chosen
 * @param appId the scope of the keys; absent or empty means the client's own facet
 * @param serverData comes back unchanged from an honest client, but nothing signs it
 */
public record Header(
    Set<Version> versions,
    Optional<String> appId,
    Optional<String> serverData,
    List<Extension> extensions) {
  static final int MAX_APP_ID = 512;
  private static final int MAX_SERVER_DATA = 1536;

  /**
   * @throws IllegalArgumentException if there is no version, or a string is past UAF's limit
   */
  public Header {
    versions = Set.copyOf(versions);
    extensions = List.copyOf(extensions);
    if (versions.isEmpty()) {
      throw new IllegalArgumentException("A message needs a version");
    }
    appId.ifPresent(value -> Limits.requireLength("An appID", value, 0, MAX_APP_ID));
    serverData.ifPresent(value -> Limits.requireLength("serverData", value, 1, MAX_SERVER_DATA));
  }

  static Header read(Json json, Version version) throws FormatException {
    return new Header(
        Set.of(version),
        json.optional("appID", appId -> appId.string(0, MAX_APP_ID)),
        json.optional("serverData", Header::readServerData),
        json.optionalList("exts", Extension::read));
  }

  static String readServerData(Json json) throws FormatException {
    return json.string(1, MAX_SERVER_DATA);
  }

  /** The highest version, which is the one that a client answers in. */
  public Version version() {
    return Collections.max(versions);
  }

  /** The appID that a client of that facet signs for. */
  String appIdFor(String facetId) {
    return appId.filter(value -> !value.isEmpty()).orElse(facetId);
  }

  /** A message object that holds only its header so far. */
  ObjectNode startMessage(Operation operation, Version version) {
    ObjectNode message = Json.newObject();
    ObjectNode header = message.putObject("header");
    header.set("upv", version.toJson());
    header.put("op", operation.wireName());
    appId.ifPresent(value -> header.put("appID", value));
    serverData.ifPresent(value -> header.put("serverData", value));
    if (!extensions.isEmpty()) {
      header.set("exts", Json.arrayOf(extensions, Extension::toJson));
    }
    return message;
  }
}
