package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What a list of proofs holds, and whether its cryptography is sound. This is for diagnosis: it
 * knows no request, so it checks neither trust, expiry, nor what was asked. Log-ins use {@link
 * Verifier}.
 *
 * @param refusal empty if the proofs are valid
 */
public record Inspection(List<Entry> proofs, Optional<Verdict.Refused> refusal) {
  /**
   * What one proof claims.
   *
   * @param commitment whether it asks for a credential rather than showing one
   * @param header empty if attribute 1 is not metadata of a known version
   * @param accumulatorIndex present if there is a non-revocation proof
   */
  public record Entry(
      boolean commitment,
      Optional<Header> header,
      List<Value> disclosed,
      List<Integer> hidden,
      List<Range> ranges,
      Optional<Long> accumulatorIndex) {}

  /** A credential's metadata. The hash begins the SHA-256 of its type's id. */
  public record Header(
      int version, Instant signedAt, Instant expiry, int keyCounter, Bytes typeHash) {}

  /** A disclosed attribute. Without its type, the text is only a possible reading. */
  public record Value(int index, BigInteger number, Optional<String> text) {}

  /** A bound on a hidden attribute. */
  public record Range(int index, Query.Relation relation, BigInteger bound) {}

  public Inspection {
    proofs = List.copyOf(proofs);
  }

  /**
   * Inspects the member {@code proofs} of a JSON object.
   *
   * @param keys one for each proof; 1024 bits will do
   * @throws FormatException if there is no such list, or the keys are more or fewer
   */
  public static Inspection of(
      String text, List<IssuerPublicKey> keys, BigInteger context, BigInteger nonce)
      throws FormatException {
    Json json = Json.parse("disclosure", Json.withoutWrapping(text), Limits.DOCUMENT).get("proofs");
    if (!json.isArray()) {
      throw json.error("must be an array");
    }
    List<Proof> proofs;
    try {
      proofs = ProofList.readProofs(json);
    } catch (FormatException e) {
      return new Inspection(
          List.of(), Optional.of(new Verdict.Refused(Refusal.MALFORMED, e.problem())));
    }
    if (!proofs.isEmpty() && proofs.size() != keys.size()) {
      throw json.error("needs one key for each proof: " + proofs.size() + ", not " + keys.size());
    }
    List<Statement.Slot> slots =
        IntStream.range(0, proofs.size()).mapToObj(i -> slot(proofs.get(i), keys.get(i))).toList();
    return new Inspection(
        proofs.stream().map(Inspection::describe).toList(),
        check(
            new ProofList(proofs, Optional.empty()),
            new Statement(context, nonce, slots, Optional.empty())));
  }

  private static Optional<Verdict.Refused> check(ProofList list, Statement statement) {
    try {
      Transcript transcript = list.reconstruct(statement);
      if (transcript.challenge().equals(list.challenge())) {
        return Optional.empty();
      }
      require(
          !transcript.challengeInPlainContext().equals(list.challenge()),
          Refusal.BAD_PROOF,
          "The range proofs were made without the extended context");
      require(
          !transcript.challengeOfSignature().equals(list.challenge()),
          Refusal.BAD_PROOF,
          "This is an attribute-based signature, not a disclosure");
      return Optional.of(new Verdict.Refused(Refusal.BAD_PROOF, ProofList.WRONG_CHALLENGE));
    } catch (RefusedException e) {
      return Optional.of(e.toVerdict());
    }
  }

  /** Asks for whatever the proof says that it shows. */
  private static Statement.Slot slot(Proof proof, IssuerPublicKey key) {
    if (!(proof instanceof DisclosureProof disclosure)) {
      return new Statement.Committing(key, Set.of());
    }
    // With no type to name the revocation attribute, it is known by its short response.
    int shortest =
        disclosure.hidden().tailMap(CredentialType.FIRST_ATTRIBUTE).entrySet().stream()
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(CredentialType.METADATA);
    return new Statement.Showing(
        key,
        key.baseCount() - 1,
        claimedRanges(disclosure),
        disclosure.nonRevocation().map(present -> new Statement.Unrevoked(shortest, any -> true)));
  }

  private static List<Statement.Range> claimedRanges(DisclosureProof proof) {
    return proof.ranges().entrySet().stream()
        .flatMap(at -> at.getValue().stream().map(range -> range.claim().toRange(at.getKey())))
        .toList();
  }

  private static Entry describe(Proof proof) {
    if (!(proof instanceof DisclosureProof disclosure)) {
      return new Entry(true, Optional.empty(), List.of(), List.of(), List.of(), Optional.empty());
    }
    Optional<Metadata> metadata =
        Metadata.decode(disclosure.disclosed().getOrDefault(CredentialType.METADATA, ZERO));
    return new Entry(
        false,
        metadata.map(
            m -> new Header(m.version(), m.signedAt(), m.expiry(), m.keyCounter(), m.typeHash())),
        disclosure.disclosed().entrySet().stream()
            .filter(at -> metadata.isEmpty() || at.getKey() != CredentialType.METADATA)
            .map(at -> new Value(at.getKey(), at.getValue(), textOf(at.getValue(), metadata)))
            .toList(),
        List.copyOf(disclosure.hidden().keySet()),
        claimedRanges(disclosure).stream().map(Inspection::describe).toList(),
        disclosure.nonRevocation().map(present -> present.accumulator().index()));
  }

  private static Range describe(Statement.Range range) {
    Query.Relation relation = range.sign() > 0 ? Query.Relation.AT_LEAST : Query.Relation.AT_MOST;
    return new Range(range.index(), relation, range.bound());
  }

  private static Optional<String> textOf(BigInteger number, Optional<Metadata> metadata) {
    return metadata.flatMap(
        known ->
            known.version() == Metadata.VERSION
                ? Encoding.decodeText(number)
                : Encoding.utf8(number));
  }
}
