package org.latchkey.protocols.uprove;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Map;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** A token in a wallet, with its private key, its attributes and its issuer's public key. */
public final class HeldToken {
  final Holding holding;
  final Token token;
  final BigInteger tokenKey;

  HeldToken(Holding holding, Token token, BigInteger tokenKey) {
    this.holding = holding;
    this.token = token;
    this.tokenKey = tokenKey;
  }

  /** The identifier that a verifier will learn. */
  public Bytes id() {
    return token.id();
  }

  public IssuerParameters issuer() {
    return holding.key();
  }

  public Map<String, String> attributes() {
    return holding.content().attributes();
  }

  /** The last instant at which a verifier accepts it. */
  public Instant expiry() {
    return holding.content().expiry();
  }

  /** Whether it has not expired, is of the type asked for, and can give all that is asked. */
  public boolean answers(PresentationRequest request, Instant now) {
    return !now.isAfter(expiry())
        && request.suits(issuer())
        && (token.deviceProtected || !request.pseudonym());
  }

  /** The stored form. It is secret. */
  public String toJson() {
    return holding.write().put("key", Wire.encode(tokenKey)).set("upt", token.write()).toString();
  }

  public static HeldToken fromJson(String text) throws FormatException {
    Json json = Wire.parseStored("held token", text);
    Holding holding = Holding.read(json);
    Suite suite = holding.key().suite;
    Token token = Token.read(json.get("upt"), suite);
    if (!token.keyId.equals(holding.key().keyId())
        || !token.tokenInformation.equals(holding.content().tokenInformation())
        || token.deviceProtected != holding.hd().isPresent()) {
      throw json.get("upt").error("does not agree with what is stored beside it");
    }
    return new HeldToken(holding, token, Wire.secret(json.get("key"), suite));
  }
}
