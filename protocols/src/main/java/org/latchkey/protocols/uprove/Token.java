package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The public part of a token, as a verifier receives it. By itself it proves no attribute. */
public final class Token {
  /** The issuer's signature, as the holder has unblinded it. */
  record Signature(ECPoint sigmaZ, BigInteger sigmaC, BigInteger sigmaR) {}

  final Suite suite;
  final Bytes keyId;
  final ECPoint h;
  final Bytes tokenInformation;
  final Bytes proverInformation;
  final Signature signature;
  final boolean deviceProtected;

  Token(
      Suite suite,
      Bytes keyId,
      ECPoint h,
      Bytes tokenInformation,
      Bytes proverInformation,
      Signature signature,
      boolean deviceProtected) {
    this.suite = suite;
    this.keyId = keyId;
    this.h = h;
    this.tokenInformation = tokenInformation;
    this.proverInformation = proverInformation;
    this.signature = signature;
    this.deviceProtected = deviceProtected;
  }

  /** The identifier {@code UIDT}, which the issuer never sees. */
  public Bytes id() {
    return suite
        .hash()
        .point(h)
        .point(signature.sigmaZ())
        .scalar(signature.sigmaC())
        .scalar(signature.sigmaR())
        .toDigest();
  }

  static BigInteger challenge(
      Suite suite,
      ECPoint h,
      Bytes proverInformation,
      ECPoint sigmaZ,
      ECPoint sigmaA,
      ECPoint sigmaB) {
    return suite
        .hash()
        .point(h)
        .bytes(proverInformation)
        .point(sigmaZ)
        .point(sigmaA)
        .point(sigmaB)
        .toScalar();
  }

  /**
   * The token check, given σr·g − σc·g0 and σr·h − σc·σz; each side has its way to compute them.
   */
  boolean isSigned(ECPoint sigmaA, ECPoint sigmaB) {
    return !h.isInfinity()
        && signature
            .sigmaC()
            .equals(challenge(suite, h, proverInformation, signature.sigmaZ(), sigmaA, sigmaB));
  }

  /** The framework's form, with {@code "d": true} if the token is device-protected. */
  public String toJson() {
    return write().toString();
  }

  ObjectNode write() {
    ObjectNode json =
        Json.newObject()
            .put("UIDP", keyId.toBase64Url())
            .put("h", Wire.encode(h))
            .put("TI", tokenInformation.toBase64Url())
            .put("PI", proverInformation.toBase64Url())
            .put("sZp", Wire.encode(signature.sigmaZ()))
            .put("sCp", Wire.encode(signature.sigmaC()))
            .put("sRp", Wire.encode(signature.sigmaR()));
    return deviceProtected ? json.put("d", true) : json;
  }

  public static Token fromJson(String text, IssuerParameters key) throws FormatException {
    return read(Wire.parse("token", text), key.suite);
  }

  static Token read(Json json, Suite suite) throws FormatException {
    return new Token(
        suite,
        Wire.bytes(json.get("UIDP"), 1, Limits.KEY_ID_BYTES),
        Wire.point(json.get("h"), suite),
        Wire.bytes(json.get("TI"), 0, Limits.TOKEN_INFORMATION_BYTES),
        Wire.bytes(json.get("PI"), 0, Limits.TOKEN_INFORMATION_BYTES),
        new Signature(
            Wire.point(json.get("sZp"), suite),
            Wire.scalar(json.get("sCp"), suite),
            Wire.scalar(json.get("sRp"), suite)),
        json.optional("d", Json::bool).orElse(false));
  }
}
