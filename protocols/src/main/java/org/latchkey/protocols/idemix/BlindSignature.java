package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The last message of an issuance. Only the holder that committed can make a credential of it. */
public final class BlindSignature {
  private final ClSignature signature;
  private final SignatureProof proof;
  private final SortedMap<Integer, BigInteger> shares;
  private final Optional<Witness> witness;

  BlindSignature(
      ClSignature signature,
      SignatureProof proof,
      SortedMap<Integer, BigInteger> shares,
      Optional<Witness> witness) {
    this.signature = signature;
    this.proof = proof;
    this.shares = shares;
    this.witness = witness;
  }

  public static BlindSignature fromJson(String text) throws FormatException {
    Json json = Json.parse("signature message", text, Limits.DOCUMENT);
    return new BlindSignature(
        ClSignature.read(json.get("signature")),
        SignatureProof.read(json.get("proof")),
        Wire.byIndex(json, "m_issuer", Wire::number),
        json.optional("nonrev", Witness::read));
  }

  public String toJson() {
    ObjectNode json = Json.newObject();
    json.set("proof", proof.toJson());
    json.set("signature", signature.toJson());
    witness.ifPresent(present -> json.set("nonrev", present.toJson()));
    return (shares.isEmpty() ? json : json.set("m_issuer", Wire.object(shares))).toString();
  }

  /** One party's halves of the random attributes, short enough for their sums to fit. */
  static SortedMap<Integer, BigInteger> drawShares(CredentialType type, IssuerPublicKey key) {
    SortedMap<Integer, BigInteger> shares = new TreeMap<>();
    for (int index : type.indicesOf(Attribute.Kind.RANDOM)) {
      shares.put(index, Randomness.SECURE.bits(key.sizes().attribute() - 1));
    }
    return shares;
  }

  Optional<Witness> witness() {
    return witness;
  }

  /** The random attributes: the issuer's shares added to the holder's. */
  SortedMap<Integer, BigInteger> addShares(SortedMap<Integer, BigInteger> own, IssuerPublicKey key)
      throws RefusedException {
    require(
        shares.keySet().equals(own.keySet()),
        Refusal.BAD_SIGNATURE,
        "m_issuer must have a share of each random attribute, and of no other");
    SortedMap<Integer, BigInteger> sums = new TreeMap<>(own);
    for (Map.Entry<Integer, BigInteger> share : shares.entrySet()) {
      RefusedException.requireBits(share.getValue(), key.sizes().attribute() - 1, "A share");
      sums.merge(share.getKey(), share.getValue(), BigInteger::add);
    }
    return sums;
  }

  /** The signature on all attributes, the secret among them, once it has passed every check. */
  ClSignature unblind(
      IssuerPublicKey key,
      BigInteger blinding,
      List<BigInteger> attributes,
      BigInteger context,
      BigInteger nonce)
      throws RefusedException {
    var whole = new ClSignature(signature.a(), signature.e(), signature.v().add(blinding));
    whole.check(key, attributes);
    proof.check(key, whole, context, nonce);
    return whole;
  }
}
