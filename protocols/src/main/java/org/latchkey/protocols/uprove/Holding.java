package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a holder keeps alike for each token of a batch: the content, and the device's public key.
 */
record Holding(Content content, Optional<ECPoint> hd) {
  IssuerParameters key() {
    return content.key();
  }

  static Holding read(Json json) throws FormatException {
    IssuerParameters key = IssuerParameters.read(json.get("issuer"));
    return new Holding(
        Content.read(json, key), json.optional("hd", value -> Wire.point(value, key.suite)));
  }

  ObjectNode write() {
    ObjectNode json = content.writeInto(Wire.newStored().set("issuer", key().write()));
    hd.ifPresent(point -> json.put("hd", Wire.encode(point)));
    return json;
  }
}
