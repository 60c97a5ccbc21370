package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The first message of an issuance: what the issuer is willing to sign. The issuer keeps a copy,
 * and spends it on the first answer.
 */
public final class Offer {
  private final CredentialType type;
  private final Map<String, String> values;
  private final List<BigInteger> attributes;
  private final Metadata metadata;
  private final Bytes keyFingerprint;
  private final BigInteger nonce;

  Offer(
      CredentialType type,
      Map<String, String> values,
      Metadata metadata,
      Bytes keyFingerprint,
      BigInteger nonce) {
    this.type = type;
    this.values = Map.copyOf(values);
    this.attributes =
        Stream.concat(Stream.of(metadata.encode()), type.encode(this.values).stream()).toList();
    this.metadata = metadata;
    this.keyFingerprint = keyFingerprint;
    this.nonce = nonce;
  }

  public static Offer fromJson(String text) throws FormatException {
    return read(Json.parse("offer", text, Limits.DOCUMENT));
  }

  static Offer read(Json json) throws FormatException {
    CredentialType type = CredentialType.read(Wire.requireVersion(json).get("type"));
    Map<String, String> values = new HashMap<>();
    for (Attribute attribute : type.attributes()) {
      json.get("values")
          .optional(attribute.name(), Json::string)
          .ifPresent(value -> values.put(attribute.name(), value));
    }
    Metadata metadata = Metadata.read(json.get("metadata"));
    Bytes key = Wire.fingerprint(json.get("key"));
    BigInteger nonce = Wire.number(json, "nonce", Parameters.NONCE);
    return Wire.checked(json, () -> new Offer(type, values, metadata, key, nonce));
  }

  public String toJson() {
    return toNode().toString();
  }

  ObjectNode toNode() {
    ObjectNode json = Wire.versioned().set("type", type.toNode());
    new TreeMap<>(values).forEach(json.putObject("values")::put);
    return json.put("metadata", Wire.text(metadata.encode()))
        .put("key", keyFingerprint.toBase64Url())
        .put("nonce", Wire.text(nonce));
  }

  public CredentialType type() {
    return type;
  }

  /** By attribute name. */
  public Map<String, String> values() {
    return values;
  }

  /** The {@link IssuerPublicKey#counter} of the key that will sign. */
  public int keyCounter() {
    return metadata.keyCounter();
  }

  public Instant expiry() {
    return metadata.expiry();
  }

  /** A list by attribute index that the caller may fill in; the secret's place holds 0. */
  List<BigInteger> attributesToFill() {
    List<BigInteger> all = new ArrayList<>(attributes);
    all.add(CredentialType.SECRET, ZERO);
    return all;
  }

  Metadata metadata() {
    return metadata;
  }

  boolean isFor(IssuerPublicKey key) {
    return keyFingerprint.equals(key.fingerprint()) && key.supports(type);
  }

  BigInteger nonce() {
    return nonce;
  }
}
