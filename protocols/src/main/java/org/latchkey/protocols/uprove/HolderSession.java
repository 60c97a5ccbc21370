package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What a holder keeps until the issuer has signed. With it, the issuer could trace the tokens. */
public final class HolderSession {
  /** A token that lacks only the issuer's response. */
  record Unsigned(
      ECPoint h, ECPoint sigmaZ, BigInteger sigmaC, BigInteger beta2, BigInteger tokenKey) {
    static Unsigned of(Blinding blinding) {
      return new Unsigned(
          blinding.h(),
          blinding.sigmaZ(),
          blinding.sigmaC(),
          blinding.beta2(),
          blinding.tokenKey());
    }

    static Unsigned read(Json json, Suite suite) throws FormatException {
      return new Unsigned(
          Wire.point(json.get("h"), suite),
          Wire.point(json.get("sZp"), suite),
          Wire.scalar(json.get("sCp"), suite),
          Wire.scalar(json.get("beta2"), suite),
          Wire.secret(json.get("key"), suite));
    }

    ObjectNode write() {
      return Json.newObject()
          .put("h", Wire.encode(h))
          .put("sZp", Wire.encode(sigmaZ))
          .put("sCp", Wire.encode(sigmaC))
          .put("beta2", Wire.encode(beta2))
          .put("key", Wire.encode(tokenKey));
    }

    @Override
    public String toString() {
      return "Unsigned";
    }
  }

  final Holding holding;
  final Bytes proverInformation;
  final List<Unsigned> tokens;

  HolderSession(Holding holding, Bytes proverInformation, List<Unsigned> tokens) {
    this.holding = holding;
    this.proverInformation = proverInformation;
    this.tokens = tokens;
  }

  /** The stored form. It is secret. */
  public String toJson() {
    return holding
        .write()
        .put("PI", proverInformation.toBase64Url())
        .set("tokens", Json.arrayOf(tokens, Unsigned::write))
        .toString();
  }

  public static HolderSession fromJson(String text) throws FormatException {
    Json json = Wire.parseStored("holder session", text);
    Holding holding = Holding.read(json);
    return new HolderSession(
        holding,
        Wire.bytes(json.get("PI"), 0, Limits.TOKEN_INFORMATION_BYTES),
        Wire.batch(json.get("tokens"), token -> Unsigned.read(token, holding.key().suite)));
  }
}
