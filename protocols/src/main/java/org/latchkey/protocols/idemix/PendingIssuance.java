package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** What a holder keeps between its commitment and the issuer's answer. It is secret. */
public final class PendingIssuance {
  private final String issuer;
  private final IssuerPublicKey key;
  private final Offer offer;
  private final BigInteger blinding;
  private final SortedMap<Integer, BigInteger> shares;
  private final Commitment commitment;

  private PendingIssuance(
      String issuer,
      IssuerPublicKey key,
      Offer offer,
      BigInteger blinding,
      SortedMap<Integer, BigInteger> shares,
      Commitment commitment) {
    this.issuer = issuer;
    this.key = key;
    this.offer = offer;
    this.blinding = blinding;
    this.shares = shares;
    this.commitment = commitment;
  }

  static PendingIssuance commit(
      HolderSecret secret, String issuer, IssuerPublicKey key, Offer offer) {
    Domain domain = Domain.ofIssuer(issuer);
    BigInteger blinding = Randomness.SECURE.bits(key.sizes().blinding());
    SortedMap<Integer, BigInteger> shares = BlindSignature.drawShares(offer.type(), key);
    ProofList proofs =
        ProofList.prove(
            secret,
            List.of(CommitmentProof.prover(key, blinding, shares)),
            new Transcript(domain.context(), offer.nonce()),
            Optional.of(domain.name()),
            Randomness.SECURE);
    var commitment = new Commitment(Randomness.SECURE.bits(Parameters.NONCE), proofs);
    return new PendingIssuance(issuer, key, offer, blinding, shares, commitment);
  }

  public static PendingIssuance fromJson(String text) throws FormatException {
    Json json = Wire.parseVersioned("pending issuance", text, 2 * Limits.DOCUMENT);
    var pending =
        new PendingIssuance(
            Domain.readUrl(json.get("issuer")),
            IssuerPublicKey.fromXml(json.get("key").string()),
            Offer.read(json.get("offer")),
            Wire.number(json, "blinding"),
            Wire.byIndex(json.get("shares"), Wire::number),
            Commitment.read(json.get("commitment")));
    if (!pending.offer.isFor(pending.key)
        || !pending.shares.keySet().equals(pending.offer.type().indicesOf(Attribute.Kind.RANDOM))) {
      throw json.error("has parts that do not fit together");
    }
    return pending;
  }

  public String toJson() {
    ObjectNode json = Wire.versioned().put("issuer", issuer).put("key", key.toXml());
    json.set("offer", offer.toNode());
    json.put("blinding", Wire.text(blinding)).set("shares", Wire.object(shares));
    return json.set("commitment", commitment.toNode()).toString();
  }

  /** What to send to the issuer. */
  public Commitment commitment() {
    return commitment;
  }

  Credential finish(HolderSecret secret, BlindSignature answer) throws RefusedException {
    CredentialType type = offer.type();
    Domain domain = Domain.ofIssuer(issuer);
    Optional<Witness> witness = answer.witness();
    require(
        witness.isPresent() == type.isRevocable(),
        Refusal.BAD_SIGNATURE,
        "A witness must come with a revocable credential, and with no other");
    List<BigInteger> attributes = offer.attributesToFill();
    attributes.set(CredentialType.SECRET, secret.value());
    answer.addShares(shares, key).forEach(attributes::set);
    if (witness.isPresent()) {
      witness.get().check(key);
      attributes.set(type.revocationIndex().orElseThrow(), witness.get().prime());
    }
    ClSignature signature =
        answer.unblind(key, blinding, attributes, domain.context(), commitment.nonce());
    return new Credential(
        issuer,
        key,
        type,
        domain.pseudonymOf(secret),
        signature,
        attributes.subList(CredentialType.METADATA, attributes.size()),
        witness);
  }
}
