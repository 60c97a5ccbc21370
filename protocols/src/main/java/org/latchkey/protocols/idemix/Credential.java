package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Signed attributes, as a wallet stores them. It does not hold the wallet's secret and cannot be
 * shown without it, but it is personal data.
 */
public final class Credential {
  private final String issuer;
  private final IssuerPublicKey key;
  private final CredentialType type;
  private final Pseudonym pin;
  private final ClSignature signature;
  private final List<BigInteger> attributes;
  private final Optional<Witness> witness;
  private final Metadata metadata;
  private final Map<String, String> values;

  /** The attributes begin with the metadata. */
  Credential(
      String issuer,
      IssuerPublicKey key,
      CredentialType type,
      Pseudonym pin,
      ClSignature signature,
      List<BigInteger> attributes,
      Optional<Witness> witness)
      throws RefusedException {
    require(
        key.supports(type)
            && attributes.size() == type.lastIndex()
            && type.revocationIndex()
                .map(index -> attributes.get(index - CredentialType.METADATA))
                .equals(witness.map(Witness::prime)),
        Refusal.BAD_ATTRIBUTE,
        "The attributes do not fit the type, the key or the witness");
    this.issuer = issuer;
    this.key = key;
    this.type = type;
    this.pin = pin;
    this.signature = signature;
    this.attributes = List.copyOf(attributes);
    this.witness = witness;
    this.metadata = Metadata.ofCredential(attributes.get(0));
    var numbers = new TreeMap<Integer, BigInteger>();
    attributes.forEach(number -> numbers.put(CredentialType.METADATA + numbers.size(), number));
    type.revocationIndex().ifPresent(numbers::remove);
    this.values = type.decode(numbers);
  }

  public static Credential fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("credential", text, 2 * Limits.DOCUMENT);
    try {
      return new Credential(
          Domain.readUrl(json.get("issuer")),
          IssuerPublicKey.fromXml(json.get("key").string()),
          CredentialType.read(json.get("type")),
          Pseudonym.read(json.get("pin")),
          ClSignature.read(json.get("signature")),
          Wire.list(json.get("attributes"), Limits.BASES, Wire::number),
          json.optional("witness", Witness::read));
    } catch (RefusedException e) {
      throw json.error("is not valid: " + e.getMessage());
    }
  }

  public String toJson() {
    ObjectNode json = Wire.versioned().put("issuer", issuer).put("key", key.toXml());
    json.put("pin", pin.id()).set("type", type.toNode());
    json.set("signature", signature.toJson());
    json.set("attributes", Wire.array(attributes));
    witness.ifPresent(present -> json.set("witness", present.toJson()));
    return json.toString();
  }

  /** A name for the wallet's own use, which updates do not change. The issuer would know it. */
  public String id() {
    return Numbers.bytes(signature.a()).sha256().toBase64Url();
  }

  /** The issuer's URL. */
  public String issuer() {
    return issuer;
  }

  public IssuerPublicKey key() {
    return key;
  }

  public CredentialType type() {
    return type;
  }

  /** By attribute name, in the type's order. */
  public Map<String, String> values() {
    return values;
  }

  public Instant expiry() {
    return metadata.expiry();
  }

  /**
   * This credential after the revocations in an update, to store in its place. An update that is no
   * newer changes nothing, and neither does any for a type that is not revocable.
   *
   * @throws RefusedException {@link Refusal#REVOKED}, which is final; {@link
   *     Refusal#MISSING_UPDATES} if the update does not reach back far enough; {@link
   *     Refusal#WRONG_ACCUMULATOR} if it is for another key or type
   */
  public Credential updatedTo(Accumulator update) throws RefusedException {
    if (witness.isEmpty()) {
      return this;
    }
    Optional<Witness> updated = Optional.of(witness.get().updatedTo(update, key));
    return new Credential(issuer, key, type, pin, signature, attributes, updated);
  }

  Pseudonym pin() {
    return pin;
  }

  Metadata metadata() {
    return metadata;
  }

  /** The witness for exactly the verifier's accumulator, if the type is revocable. */
  Optional<Witness> witnessAt(Optional<Accumulator> accumulator) throws RefusedException {
    require(
        accumulator.isPresent() == witness.isPresent(),
        Refusal.WRONG_ACCUMULATOR,
        "The request must have an accumulator for a revocable type, and for no other");
    return witness.isEmpty()
        ? witness
        : Optional.of(witness.get().at(accumulator.orElseThrow(), key));
  }

  /** Proves what a query asks, with what {@link #witnessAt} gave. */
  Prover prover(Query query, Optional<Witness> shown) {
    Map<Integer, Witness> witnesses =
        shown.map(one -> Map.of(type.revocationIndex().orElseThrow(), one)).orElse(Map.of());
    Set<Integer> disclosed = query.disclosedIndices(type.lastIndex());
    return new DisclosureProver(key, signature, attributes, disclosed, query.ranges(), witnesses);
  }
}
