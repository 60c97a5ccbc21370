package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.util.List;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** Issuance message 3, to the holder: the issuer's response for each token. */
public final class SignedBatch {
  final List<BigInteger> sigmaR;

  SignedBatch(List<BigInteger> sigmaR) {
    this.sigmaR = List.copyOf(sigmaR);
  }

  public String toJson() {
    return Json.newObject().set("sR", Wire.array(sigmaR, Wire::encode)).toString();
  }

  public static SignedBatch fromJson(String text, IssuerParameters key) throws FormatException {
    Json sigmaR = Wire.parse("signed batch", text).get("sR");
    return new SignedBatch(Wire.batch(sigmaR, value -> Wire.scalar(value, key.suite)));
  }
}
