package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What the client says that it answered, and where: a response's {@code fcParams}.
 *
 * @param hash of the string as it was received, since clients differ in spacing and padding
 */
record FinalChallenge(
    Bytes hash, String appId, Bytes challenge, String facetId, ChannelBinding channelBinding) {

  static FinalChallenge read(Json fcParams, Defects defects) throws FormatException {
    String decoded = new String(defects.base64Url(fcParams, Limits.RESPONSE).toArray(), UTF_8);
    Json json = Json.parse("fcParams", decoded, Limits.RESPONSE);
    return new FinalChallenge(
        hashOf(fcParams.string()),
        json.get("appID").string(1, Header.MAX_APP_ID),
        Limits.readChallenge(json),
        defects.member(json, "facetID", id -> id.string(1, Header.MAX_APP_ID)).orElse(""),
        defects.member(json, "channelBinding", ChannelBinding::read).orElse(ChannelBinding.NONE));
  }

  /** The {@code fcParams} of a client that reports no channel binding. */
  static String encode(String appId, Bytes challenge, String facetId) {
    ObjectNode json =
        Json.newObject()
            .put("appID", appId)
            .put("challenge", challenge.toBase64Url())
            .put("facetID", facetId);
    json.putObject("channelBinding");
    return Bytes.utf8(json.toString()).toBase64Url();
  }

  static Bytes hashOf(String fcParams) {
    return Bytes.utf8(fcParams).sha256();
  }
}
