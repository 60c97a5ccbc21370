package org.latchkey.protocols.idemix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a verifier sends to a wallet. The verifier keeps a copy for a few minutes at most, and
 * spends it on the first answer, valid or not.
 */
public final class ProofRequest {
  /** A key that is accepted for a type, and the accumulator to prove against. */
  record Source(String issuer, String typeId, Bytes key, Optional<Accumulator> accumulator) {
    static Source read(Json json) throws FormatException {
      return new Source(
          json.get("issuer").string(),
          json.get("type").string(),
          Wire.fingerprint(json.get("key")),
          json.optional("accumulator", Source::readAccumulator));
    }

    /** More revocations would cost a wallet time, and fewer would test the age of its witness. */
    private static Accumulator readAccumulator(Json json) throws FormatException {
      Accumulator accumulator = Accumulator.read(json, "e", Limits.RECENT_EVENTS);
      if (!accumulator.hasRecent()) {
        throw json.error("must have the latest " + Limits.RECENT_EVENTS + " revocations");
      }
      return accumulator;
    }

    ObjectNode toNode() {
      ObjectNode json =
          Json.newObject().put("issuer", issuer).put("type", typeId).put("key", key.toBase64Url());
      accumulator.ifPresent(update -> update.writeTo(json.putObject("accumulator"), "e"));
      return json;
    }
  }

  private final BigInteger nonce;
  private final List<Requirement> requirements;
  private final boolean wantsPseudonym;
  private final List<Source> sources;

  ProofRequest(
      BigInteger nonce,
      List<Requirement> requirements,
      boolean wantsPseudonym,
      List<Source> sources) {
    if (requirements.size() > Limits.PROOFS || requirements.stream().allMatch(r -> r.optional())) {
      throw new IllegalArgumentException(
          "A request has 1 to " + Limits.PROOFS + " requirements, and not all are optional");
    }
    if (sources.size() > Limits.KEYS) {
      throw new IllegalArgumentException("A request accepts at most " + Limits.KEYS + " keys");
    }
    this.nonce = nonce;
    this.requirements = List.copyOf(requirements);
    this.wantsPseudonym = wantsPseudonym;
    this.sources = List.copyOf(sources);
  }

  public static ProofRequest fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("proof request", text, Limits.DOCUMENT_WITH_EVENTS);
    BigInteger nonce = Wire.number(json, "nonce", Parameters.NONCE);
    List<Requirement> requirements =
        Wire.list(json.get("requirements"), Limits.PROOFS, Requirement::read);
    boolean wantsPseudonym = json.get("pseudonym").bool();
    List<Source> sources = Wire.list(json.get("keys"), Limits.KEYS, Source::read);
    return Wire.checked(json, () -> new ProofRequest(nonce, requirements, wantsPseudonym, sources));
  }

  public String toJson() {
    ObjectNode json = Wire.versioned().put("nonce", Wire.text(nonce));
    json.set("requirements", Json.arrayOf(requirements, Requirement::toNode));
    json.put("pseudonym", wantsPseudonym);
    return json.set("keys", Json.arrayOf(sources, Source::toNode)).toString();
  }

  /** One holder must meet them all. */
  public List<Requirement> requirements() {
    return requirements;
  }

  /** Whether the service will recognise this holder at its next showing. */
  public boolean wantsPseudonym() {
    return wantsPseudonym;
  }

  /** The recent revocations that it carries for a credential's type and key, if any. */
  public Optional<Accumulator> accumulatorFor(Credential credential) {
    try {
      Query any = Query.of(credential.issuer(), credential.type());
      return sourceFor(any, credential.key()).accumulator();
    } catch (RefusedException unlisted) {
      return Optional.empty();
    }
  }

  BigInteger nonce() {
    return nonce;
  }

  Optional<String> scope(Domain domain) {
    return wantsPseudonym ? Optional.of(domain.name()) : Optional.empty();
  }

  Source sourceFor(Query query, IssuerPublicKey key) throws RefusedException {
    return sources.stream()
        .filter(source -> source.issuer().equals(query.issuer()))
        .filter(source -> source.typeId().equals(query.type().id()))
        .filter(source -> source.key().equals(key.fingerprint()))
        .findFirst()
        .orElseThrow(
            () -> new RefusedException(Refusal.UNTRUSTED_ISSUER, "The request lacks that key"));
  }
}
