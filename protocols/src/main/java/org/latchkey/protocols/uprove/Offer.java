package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Issuance message 1, to the holder: what the tokens will hold, and the issuer's commitments. */
public final class Offer {
  final Content content;
  final ECPoint sigmaZ;
  final List<ECPoint> sigmaA;
  final List<ECPoint> sigmaB;

  Offer(Content content, ECPoint sigmaZ, List<ECPoint> sigmaA, List<ECPoint> sigmaB) {
    this.content = content;
    this.sigmaZ = sigmaZ.normalize();
    this.sigmaA = sigmaA;
    this.sigmaB = sigmaB;
  }

  public Map<String, String> attributes() {
    return content.attributes();
  }

  public int count() {
    return sigmaA.size();
  }

  public String toJson() {
    ObjectNode json = Json.newObject().put("kid", content.key().keyId().toBase64Url());
    content.writeInto(json).put("sZ", Wire.encode(sigmaZ));
    json.set("sA", Wire.array(sigmaA, Wire::encode));
    json.set("sB", Wire.array(sigmaB, Wire::encode));
    return json.toString();
  }

  /**
   * Reads an offer, and refuses one under another key.
   *
   * @param published the key as the issuer shows it to everyone, not as sent to this holder
   */
  public static Offer fromJson(String text, IssuerParameters published) throws FormatException {
    Json json = Wire.parse("offer", text);
    if (!Wire.bytes(json.get("kid"), 1, Limits.KEY_ID_BYTES).equals(published.keyId())) {
      throw json.get("kid").error("is not the published key");
    }
    Json.Reader<ECPoint> point = value -> Wire.point(value, published.suite);
    List<ECPoint> sigmaA = Wire.batch(json.get("sA"), point);
    return new Offer(
        Content.read(json, published),
        point.read(json.get("sZ")),
        sigmaA,
        Wire.list(json.get("sB"), sigmaA.size(), sigmaA.size(), point));
  }
}
