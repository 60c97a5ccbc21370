package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Issuance message 2, to the issuer: a blinded challenge for each token. */
public final class BlindedBatch {
  final List<BigInteger> sigmaC;

  BlindedBatch(List<BigInteger> sigmaC) {
    this.sigmaC = List.copyOf(sigmaC);
  }

  public String toJson() {
    return Json.newObject().set("sC", Wire.array(sigmaC, Wire::encode)).toString();
  }

  public static BlindedBatch fromJson(String text, IssuerParameters key) throws FormatException {
    Json sigmaC = Wire.parse("blinded batch", text).get("sC");
    return new BlindedBatch(Wire.batch(sigmaC, value -> Wire.scalar(value, key.suite)));
  }
}
