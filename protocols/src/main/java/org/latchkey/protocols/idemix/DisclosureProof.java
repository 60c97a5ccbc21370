package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Shows a signature on some disclosed and some hidden attributes (gabi's ProofD).
 *
 * @param a the signature's A, randomised
 * @param hidden the responses for the hidden attributes
 */
record DisclosureProof(
    BigInteger challenge,
    BigInteger a,
    BigInteger eResponse,
    BigInteger vResponse,
    SortedMap<Integer, BigInteger> hidden,
    SortedMap<Integer, BigInteger> disclosed,
    Optional<NonRevocationProof> nonRevocation,
    SortedMap<Integer, List<RangeProof>> ranges)
    implements Proof {

  static DisclosureProof read(Json json) throws FormatException {
    return new DisclosureProof(
        Wire.number(json, "c"),
        Wire.number(json, "A"),
        Wire.number(json, "e_response"),
        Wire.number(json, "v_response"),
        Wire.byIndex(json.get("a_responses"), Wire::number),
        Wire.byIndex(json.get("a_disclosed"), Wire::number),
        json.optional("nonrev_proof", NonRevocationProof::read),
        Wire.byIndex(
            json, "rangeproofs", list -> Wire.list(list, Limits.RANGES, RangeProof::read)));
  }

  /** The credential's highest index, once the form is checked. */
  int lastIndex() {
    return hidden.size() + disclosed.size() - 1;
  }

  @Override
  public BigInteger secretResponse() {
    return responseAt(CredentialType.SECRET);
  }

  private BigInteger responseAt(int index) {
    return Objects.requireNonNull(hidden.get(index));
  }

  @Override
  public void checkForm(Statement.Slot slot) throws RefusedException {
    if (!(slot instanceof Statement.Showing asked)) {
      throw new RefusedException(Refusal.NOT_AS_ASKED, "A disclosure stands for a commitment");
    }
    checkIndices(asked);
    checkSizes(asked.key());
    checkRanges(asked);
    checkNonRevocation(asked);
  }

  private void checkIndices(Statement.Showing asked) throws RefusedException {
    require(
        hidden.containsKey(CredentialType.SECRET) && disclosed.containsKey(CredentialType.METADATA),
        Refusal.NOT_AS_ASKED,
        "The secret must be hidden and the metadata disclosed");
    // With an index on both sides, the equation would prove only the sum of two values.
    require(
        IntStream.rangeClosed(0, lastIndex())
            .allMatch(index -> hidden.containsKey(index) != disclosed.containsKey(index)),
        Refusal.NOT_AS_ASKED,
        "Each attribute must be either hidden or disclosed");
    require(
        lastIndex() <= asked.lastIndex() && lastIndex() < asked.key().baseCount(),
        Refusal.NOT_AS_ASKED,
        "There are more attributes than the type or the key has");
  }

  private void checkSizes(IssuerPublicKey key) throws RefusedException {
    Parameters sizes = key.sizes();
    // Without this bound e could be 1, and then anyone can make a signature.
    RefusedException.requireBits(eResponse, sizes.response(Parameters.E_INTERVAL), "e_response");
    RefusedException.requireBits(vResponse, sizes.response(sizes.v()), "v_response");
    for (BigInteger response : hidden.values()) {
      RefusedException.requireBits(
          response, sizes.response(sizes.attribute()), "An attribute's response");
    }
    key.modulus().requireUnit(a, "A");
  }

  private void checkRanges(Statement.Showing asked) throws RefusedException {
    Iterator<Statement.Range> wanted = asked.ranges().iterator();
    for (Map.Entry<Integer, List<RangeProof>> entry : ranges.entrySet()) {
      require(
          hidden.containsKey(entry.getKey()) && !entry.getValue().isEmpty(),
          Refusal.NOT_AS_ASKED,
          "Range proofs must be about a hidden attribute");
      for (RangeProof proof : entry.getValue()) {
        require(
            wanted.hasNext() && proof.claim().states(wanted.next(), entry.getKey()),
            Refusal.NOT_AS_ASKED,
            "A range proof is not of the statement that was asked");
        proof.checkForm(asked.key());
      }
    }
    require(!wanted.hasNext(), Refusal.NOT_AS_ASKED, "A range proof is missing");
  }

  private void checkNonRevocation(Statement.Showing asked) throws RefusedException {
    require(
        nonRevocation.isPresent() == asked.unrevoked().isPresent(),
        Refusal.NOT_AS_ASKED,
        "The non-revocation proof is missing, or was not asked for");
    if (nonRevocation.isPresent()) {
      Statement.Unrevoked unrevoked = asked.unrevoked().orElseThrow();
      require(
          hidden.containsKey(unrevoked.index()),
          Refusal.NOT_AS_ASKED,
          "The revocation attribute must be hidden");
      nonRevocation.get().checkForm(asked.key(), responseAt(unrevoked.index()), unrevoked);
    }
  }

  @Override
  public void reconstruct(Statement.Slot slot, Transcript transcript) {
    IssuerPublicKey key = slot.key();
    Product commitment =
        key.modulus()
            .publicProduct()
            .times(key.inverseOfZ(), challenge)
            .times(a, eResponse.add(challenge.multiply(key.sizes().smallestE())))
            .times(key.s(), vResponse);
    hidden.forEach((index, response) -> commitment.times(key.base(index), response));
    disclosed.forEach(
        (index, value) ->
            commitment.times(key.base(index), challenge.multiply(key.sizes().exponentOf(value))));
    transcript.beginProof(a, commitment.value());
    if (nonRevocation.isPresent()) {
      int index = ((Statement.Showing) slot).unrevoked().orElseThrow().index();
      nonRevocation.get().reconstruct(key, challenge, responseAt(index), transcript);
    }
    ranges.forEach(
        (index, proofs) ->
            proofs.forEach(
                proof -> proof.reconstruct(key, index, challenge, responseAt(index), transcript)));
  }

  @Override
  public ObjectNode toJson() {
    ObjectNode json =
        Json.newObject()
            .put("c", Wire.text(challenge))
            .put("A", Wire.text(a))
            .put("e_response", Wire.text(eResponse))
            .put("v_response", Wire.text(vResponse));
    json.set("a_responses", Wire.object(hidden));
    json.set("a_disclosed", Wire.object(disclosed));
    nonRevocation.ifPresent(proof -> json.set("nonrev_proof", proof.toJson()));
    if (!ranges.isEmpty()) {
      ObjectNode byIndex = json.putObject("rangeproofs");
      ranges.forEach(
          (index, proofs) ->
              byIndex.set(index.toString(), Json.arrayOf(proofs, RangeProof::toJson)));
    }
    return json;
  }
}
