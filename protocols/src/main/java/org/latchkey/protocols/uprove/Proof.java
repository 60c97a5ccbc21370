package org.latchkey.protocols.uprove;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bouncycastle.math.ec.ECPoint;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * A presentation proof: what the prover announces, and its responses to the challenge.
 *
 * @param r r0, and then one for each undisclosed attribute
 * @param rd the device's
 * @param openings one for each commitment
 */
record Proof(
    Announcement announced,
    List<BigInteger> r,
    Optional<BigInteger> rd,
    List<BigInteger> openings) {
  private static final Set<String> MEMBERS = Set.of("a", "r", "A", "rd", "Ps", "ap", "C");

  /** Everything that goes into the challenge. */
  record Announcement(
      SortedMap<Integer, Bytes> disclosed,
      Bytes a,
      Optional<Claim> pseudonym,
      List<Claim> commitments) {}

  /** A pseudonym or a commitment, with the digest that ties it to the proof. */
  record Claim(ECPoint value, Bytes a) {
    static Claim read(Json value, Json a, Suite suite) throws FormatException {
      return new Claim(Wire.point(value, suite), Wire.digest(a, suite));
    }
  }

  static Proof read(Json json, Suite suite) throws FormatException {
    if (!MEMBERS.containsAll(json.names())) {
      throw json.error("has a member that is no part of a proof");
    }
    // Neither counts without the other: a Ps that no ap ties down could be anyone's.
    Optional<Claim> pseudonym =
        json.has("Ps") || json.has("ap")
            ? Optional.of(Claim.read(json.get("Ps"), json.get("ap"), suite))
            : Optional.empty();
    List<Claim> commitments = new ArrayList<>();
    List<BigInteger> openings = new ArrayList<>();
    if (json.has("C")) {
      for (Json entry : Wire.list(json.get("C"), 1, Limits.ATTRIBUTES, Json::object)) {
        commitments.add(Claim.read(entry.get("c"), entry.get("a"), suite));
        openings.add(Wire.scalar(entry.get("r"), suite));
      }
    }
    return new Proof(
        new Announcement(
            json.optional("A", Proof::readDisclosed).orElseGet(TreeMap::new),
            Wire.digest(json.get("a"), suite),
            pseudonym,
            commitments),
        Wire.list(json.get("r"), 1, Limits.ATTRIBUTES + 1, value -> Wire.scalar(value, suite)),
        json.optional("rd", value -> Wire.scalar(value, suite)),
        openings);
  }

  // Each index has one spelling, or "2" could be verified and "02" believed.
  private static SortedMap<Integer, Bytes> readDisclosed(Json json) throws FormatException {
    SortedMap<Integer, Bytes> disclosed = new TreeMap<>();
    for (int index = 1; index <= Limits.ATTRIBUTES; index++) {
      String name = Integer.toString(index);
      if (json.has(name)) {
        disclosed.put(index, Wire.bytes(json.get(name), 0, Limits.ATTRIBUTE_BYTES));
      }
    }
    if (disclosed.size() != json.names().size()) {
      throw json.error("must name attributes by plain numbers from 1 to " + Limits.ATTRIBUTES);
    }
    return disclosed;
  }

  ObjectNode write() {
    ObjectNode json = Json.newObject().put("a", announced.a().toBase64Url());
    json.set("r", Wire.array(r, Wire::encode));
    announced
        .disclosed()
        .forEach(
            (index, value) -> json.withObjectProperty("A").put("" + index, value.toBase64Url()));
    rd.ifPresent(value -> json.put("rd", Wire.encode(value)));
    announced
        .pseudonym()
        .ifPresent(
            claim -> json.put("Ps", Wire.encode(claim.value())).put("ap", claim.a().toBase64Url()));
    for (int i = 0; i < openings.size(); i++) {
      Claim commitment = announced.commitments().get(i);
      json.withArrayProperty("C")
          .addObject()
          .put("c", Wire.encode(commitment.value()))
          .put("a", commitment.a().toBase64Url())
          .put("r", Wire.encode(openings.get(i)));
    }
    return json;
  }
}
