package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A token with a proof. It is well-formed, but nothing in it counts until a {@link Verifier} says.
 */
public final class Presentation {
  private static final String NAME = "presentation";

  final Token token;
  final Proof proof;
  private final Bytes message;
  private final Optional<Bytes> scope;

  Presentation(Token token, Proof proof, Bytes message, Optional<Bytes> scope) {
    this.token = token;
    this.proof = proof;
    this.message = message;
    this.scope = scope;
  }

  /** The key that it names. Look for it among trusted keys, and nowhere else. */
  public Bytes keyId() {
    return token.keyId;
  }

  public Token token() {
    return token;
  }

  /** The message {@code m} that it claims to sign. */
  public Bytes message() {
    return message;
  }

  /** The scope of the pseudonym that it claims, if any. */
  public Optional<Bytes> scope() {
    return scope;
  }

  /** The framework's presentation, with the members {@code alg} and {@code m} added. */
  public String toJson() {
    return write().put("alg", token.suite.alg).put("m", message.toBase64Url()).toString();
  }

  /** The framework's compact JWS. */
  public String toJws() {
    String header = Json.newObject().put("alg", token.suite.alg).toString();
    return Stream.of(Bytes.utf8(header), message, Bytes.utf8(write().toString()))
        .map(Bytes::toBase64Url)
        .collect(Collectors.joining("."));
  }

  private ObjectNode write() {
    ObjectNode json = Json.newObject();
    json.set("upt", token.write());
    json.set("pp", proof.write());
    scope.ifPresent(name -> json.put("s", name.toBase64Url()));
    return json;
  }

  public static Presentation fromJson(String text) throws FormatException {
    Json json = Wire.parse(NAME, text);
    Bytes message = Wire.bytes(json.get("m"), 0, Limits.MESSAGE_BYTES);
    return read(json, Suite.read(json.get("alg")), message, Optional.empty());
  }

  public static Presentation fromJws(String jws) throws FormatException {
    return fromJws(jws, Optional.empty());
  }

  /** Reads a JWS that may name, in {@code uidt}, a token that the verifier has kept. */
  public static Presentation fromJws(String jws, Token stored) throws FormatException {
    return fromJws(jws, Optional.of(stored));
  }

  private static Presentation fromJws(String jws, Optional<Token> stored) throws FormatException {
    if (jws.length() > Limits.DOCUMENT_CHARS) {
      throw new FormatException("JWS is longer than " + Limits.DOCUMENT_CHARS + " characters");
    }
    String[] parts = jws.split("\\.", 4);
    if (parts.length != 3) {
      throw new FormatException("JWS must have three parts, joined by dots");
    }
    Json header = Wire.parse("JWS header", decode("header", parts[0]));
    if (header.has("crit")) {
      throw header.get("crit").error("names extensions, and none is supported");
    }
    Bytes message = decode("payload", parts[1]);
    if (message.length() > Limits.MESSAGE_BYTES) {
      throw new FormatException("JWS payload is longer than " + Limits.MESSAGE_BYTES + " bytes");
    }
    Suite suite = Suite.read(header.get("alg"));
    return read(Wire.parse(NAME, decode("signature", parts[2])), suite, message, stored);
  }

  private static Bytes decode(String name, String part) throws FormatException {
    return Wire.decode(part)
        .orElseThrow(() -> new FormatException("JWS " + name + " is not unpadded base64url"));
  }

  private static Presentation read(Json json, Suite suite, Bytes message, Optional<Token> stored)
      throws FormatException {
    return new Presentation(
        readToken(json, suite, stored),
        Proof.read(json.get("pp"), suite),
        message,
        json.optional("s", name -> Wire.bytes(name, 1, Limits.MESSAGE_BYTES)));
  }

  private static Token readToken(Json json, Suite suite, Optional<Token> stored)
      throws FormatException {
    if (!json.has("uidt")) {
      return Token.read(json.get("upt"), suite);
    }
    if (json.has("upt")) {
      throw json.error("must have upt or uidt, not both");
    }
    Json uidt = json.get("uidt");
    Bytes id = Wire.digest(uidt, suite);
    return stored
        .filter(token -> token.id().equals(id))
        .orElseThrow(() -> uidt.error("names a token that was not sent, and is not stored here"));
  }
}
