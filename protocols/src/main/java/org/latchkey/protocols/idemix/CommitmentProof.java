package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Shows that U hides the holder's secret, its shares of random attributes, and nothing else (gabi's
 * ProofU).
 */
record CommitmentProof(
    BigInteger challenge,
    BigInteger u,
    BigInteger blindingResponse,
    BigInteger secretResponse,
    SortedMap<Integer, BigInteger> shareResponses)
    implements Proof {

  static CommitmentProof read(Json json) throws FormatException {
    return new CommitmentProof(
        Wire.number(json, "c"),
        Wire.number(json, "U"),
        Wire.number(json, "v_prime_response"),
        Wire.number(json, "s_response"),
        Wire.byIndex(json, "m_user_responses", Wire::number));
  }

  static Prover prover(
      IssuerPublicKey key, BigInteger blinding, SortedMap<Integer, BigInteger> shares) {
    Parameters sizes = key.sizes();
    return (secret, transcript, random) -> {
      Hidden v = Hidden.of(blinding, sizes.blinding(), sizes, random);
      SortedMap<Integer, Hidden> hidden = new TreeMap<>();
      shares.forEach(
          (index, share) -> hidden.put(index, Hidden.of(share, sizes.attribute(), sizes, random)));
      Function<Function<Hidden, BigInteger>, BigInteger> represent =
          part -> {
            Product product =
                key.modulus()
                    .product()
                    .times(key.s(), part.apply(v))
                    .times(key.base(CredentialType.SECRET), part.apply(secret));
            hidden.forEach((index, share) -> product.times(key.base(index), part.apply(share)));
            return product.value();
          };
      BigInteger u = represent.apply(Hidden::value);
      transcript.beginProof(u, represent.apply(Hidden::randomiser));
      return challenge ->
          new CommitmentProof(
              challenge,
              u,
              v.response(challenge),
              secret.response(challenge),
              Hidden.responses(hidden, challenge));
    };
  }

  @Override
  public void checkForm(Statement.Slot slot) throws RefusedException {
    if (!(slot instanceof Statement.Committing asked)) {
      throw new RefusedException(Refusal.NOT_AS_ASKED, "A commitment stands for a disclosure");
    }
    // A share of any other attribute would be added to what the issuer vouches for.
    require(
        shareResponses.keySet().equals(asked.blindIndices()),
        Refusal.NOT_AS_ASKED,
        "The commitment must hide a share of each random attribute, and of no other");
    Parameters sizes = asked.key().sizes();
    int attributeResponse = sizes.response(sizes.attribute());
    RefusedException.requireBits(
        blindingResponse, sizes.response(sizes.blinding()), "v_prime_response");
    // The format gives this randomiser one bit more when the proof stands alone.
    RefusedException.requireBits(secretResponse, attributeResponse + 1, "s_response");
    for (BigInteger response : shareResponses.values()) {
      RefusedException.requireBits(response, attributeResponse, "A share's response");
    }
    asked.key().modulus().requireUnit(u, "U");
  }

  @Override
  public void reconstruct(Statement.Slot slot, Transcript transcript) {
    // Issuing is too rare to be worth tables.
    IssuerPublicKey key = slot.key();
    Product commitment =
        key.modulus()
            .product()
            .times(u, challenge.negate())
            .times(key.s(), blindingResponse)
            .times(key.base(CredentialType.SECRET), secretResponse);
    shareResponses.forEach((index, response) -> commitment.times(key.base(index), response));
    transcript.beginProof(u, commitment.value());
  }

  @Override
  public ObjectNode toJson() {
    ObjectNode json =
        Json.newObject()
            .put("U", Wire.text(u))
            .put("c", Wire.text(challenge))
            .put("v_prime_response", Wire.text(blindingResponse))
            .put("s_response", Wire.text(secretResponse));
    return shareResponses.isEmpty()
        ? json
        : json.set("m_user_responses", Wire.object(shareResponses));
  }
}
