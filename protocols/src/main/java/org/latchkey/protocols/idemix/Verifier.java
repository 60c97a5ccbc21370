package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ZERO;
import static org.latchkey.protocols.idemix.RefusedException.require;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Asks for proofs, and accepts exactly what it asked for. It needs no secret, keeps no state
 * between calls, and is cheap to make from keys that are kept.
 */
public final class Verifier {
  private final List<TrustedKey> keys;
  private final Duration maxAccumulatorAge;

  /**
   * A verifier that trusts these keys and no others.
   *
   * @param keys every key that signed credentials which may still be valid
   * @param maxAccumulatorAge beyond which a key is not offered. A revoked credential can pass for
   *     this long, plus the time that a request is kept.
   */
  public Verifier(Collection<TrustedKey> keys, Duration maxAccumulatorAge) {
    this.keys = List.copyOf(keys);
    this.maxAccumulatorAge = maxAccumulatorAge;
    if (this.keys.stream().map(TrustedKey::name).distinct().count() < this.keys.size()) {
      throw new IllegalArgumentException("Two keys for one issuer and type have one counter");
    }
  }

  /**
   * Makes a request with a fresh nonce.
   *
   * @param wantsPseudonym whether the holder must also give its pseudonym for the service
   * @throws RefusedException {@link Refusal#UNTRUSTED_ISSUER} or {@link Refusal#STALE_ACCUMULATOR},
   *     if there is a requirement that nobody could meet
   */
  public ProofRequest startShowing(
      List<Requirement> requirements, boolean wantsPseudonym, Instant now) throws RefusedException {
    Set<TrustedKey> offered = new LinkedHashSet<>();
    for (Requirement requirement : requirements) {
      List<TrustedKey> trusted =
          keys.stream()
              .filter(key -> requirement.alternatives().stream().anyMatch(key::serves))
              .toList();
      List<TrustedKey> current =
          trusted.stream().filter(key -> key.isCurrent(now, maxAccumulatorAge)).toList();
      require(
          requirement.optional() || !current.isEmpty(),
          trusted.isEmpty() ? Refusal.UNTRUSTED_ISSUER : Refusal.STALE_ACCUMULATOR,
          "No key is both trusted and current for "
              + requirement.alternatives().get(0).type().id());
      offered.addAll(current);
    }
    return new ProofRequest(
        Randomness.SECURE.bits(Parameters.NONCE),
        requirements,
        wantsPseudonym,
        offered.stream().map(TrustedKey::toSource).toList());
  }

  /**
   * Checks a presentation.
   *
   * @param request the verifier's own copy, which must not be used again
   */
  public Verdict.OfShowing finishShowing(
      ProofRequest request, Audience audience, Presentation presentation, Instant now) {
    try {
      return verify(request, Domain.of(audience), presentation, now);
    } catch (RefusedException e) {
      return e.toVerdict();
    }
  }

  private Verdict.Proved verify(
      ProofRequest request, Domain domain, Presentation presentation, Instant now)
      throws RefusedException {
    ProofList proofs = presentation.proofs();
    Iterator<Proof> remaining = proofs.proofs().iterator();
    List<Statement.Slot> slots = new ArrayList<>();
    List<Verdict.Shown> shown = new ArrayList<>();
    for (Map.Entry<Integer, Query> chosen : chosen(request, presentation.choices()).entrySet()) {
      if (!remaining.hasNext() || !(remaining.next() instanceof DisclosureProof proof)) {
        throw new RefusedException(Refusal.NOT_AS_ASKED, "A requirement has no disclosure");
      }
      Query query = chosen.getValue();
      checkDisclosesExactly(query, proof);
      slots.add(slotFor(request, query, proof, now));
      Map<String, String> values = query.type().decode(proof.disclosed());
      query.check(values);
      shown.add(new Verdict.Shown(chosen.getKey(), query, values));
    }
    proofs.verify(new Statement(domain.context(), request.nonce(), slots, request.scope(domain)));
    return new Verdict.Proved(shown, proofs.pseudonym().map(Pseudonym::of));
  }

  /** The query that the holder claims to meet, by the position of its requirement. */
  private static SortedMap<Integer, Query> chosen(ProofRequest request, List<Integer> choices)
      throws RefusedException {
    require(
        choices.size() == request.requirements().size(),
        Refusal.NOT_AS_ASKED,
        "There must be a choice for each requirement");
    SortedMap<Integer, Query> chosen = new TreeMap<>();
    for (int position = 0; position < choices.size(); position++) {
      Requirement requirement = request.requirements().get(position);
      int choice = choices.get(position);
      if (choice == Presentation.NONE) {
        require(requirement.optional(), Refusal.NOT_AS_ASKED, "A requirement was left out");
      } else {
        require(
            choice < requirement.alternatives().size(),
            Refusal.NOT_AS_ASKED,
            "A choice names no alternative");
        chosen.put(position, requirement.alternatives().get(choice));
      }
    }
    return chosen;
  }

  private static void checkDisclosesExactly(Query query, DisclosureProof proof)
      throws RefusedException {
    require(
        proof.lastIndex() >= CredentialType.METADATA && query.type().mayEndAt(proof.lastIndex()),
        Refusal.NOT_AS_ASKED,
        "The proof lacks a mandatory attribute");
    require(
        proof.disclosed().keySet().equals(query.disclosedIndices(proof.lastIndex())),
        Refusal.NOT_AS_ASKED,
        "The proof discloses more or less than was asked");
  }

  private Statement.Slot slotFor(
      ProofRequest request, Query query, DisclosureProof proof, Instant now)
      throws RefusedException {
    CredentialType type = query.type();
    Metadata metadata =
        Metadata.ofCredential(proof.disclosed().getOrDefault(CredentialType.METADATA, ZERO));
    require(
        metadata.typeHash().equals(Metadata.hashOf(type.id())),
        Refusal.NOT_AS_ASKED,
        "The credential is of another type");
    IssuerPublicKey key = keyFor(query, metadata.keyCounter());
    metadata.checkValid(key, now);
    // The very accumulator of the request: a signature alone would let another type's pass.
    Optional<SignedAccumulator> asked =
        request.sourceFor(query, key).accumulator().map(Accumulator::head);
    Optional<Statement.Unrevoked> unrevoked =
        type.revocationIndex()
            .map(index -> new Statement.Unrevoked(index, sent -> asked.equals(Optional.of(sent))));
    return new Statement.Showing(key, type.lastIndex(), query.ranges(), unrevoked);
  }

  private IssuerPublicKey keyFor(Query query, int counter) throws RefusedException {
    return keys.stream()
        .filter(trusted -> trusted.serves(query) && trusted.key().counter() == counter)
        .map(TrustedKey::key)
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(Refusal.UNTRUSTED_ISSUER, "No trusted key has that counter"));
  }
}
