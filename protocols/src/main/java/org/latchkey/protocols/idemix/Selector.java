package org.latchkey.protocols.idemix;

import static org.latchkey.protocols.idemix.RefusedException.require;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Matches a holder's credentials to one request. */
final class Selector {
  private static final Set<Refusal> OUT_OF_STEP =
      Set.of(Refusal.MISSING_UPDATES, Refusal.STALE_ACCUMULATOR, Refusal.WRONG_ACCUMULATOR);

  private final Holder holder;
  private final ProofRequest request;
  private final List<Candidate> candidates;
  private final Instant now;

  Selector(Holder holder, ProofRequest request, List<Credential> credentials, Instant now) {
    this.holder = holder;
    this.request = request;
    this.candidates = credentials.stream().map(Candidate::new).toList();
    this.now = now;
  }

  Selection select() {
    List<Selection.Part> parts = new ArrayList<>();
    for (int position = 0; position < request.requirements().size(); position++) {
      List<Selection.Unmet> misses = new ArrayList<>();
      Optional<Selection.Part> part = meet(position, misses);
      Requirement requirement = request.requirements().get(position);
      if (part.isEmpty() && (!requirement.optional() || isOutOfStep(misses))) {
        return nearest(requirement, misses);
      }
      part.ifPresent(parts::add);
    }
    return new Selection.Ready(request, parts);
  }

  private Optional<Selection.Part> meet(int position, List<Selection.Unmet> misses) {
    Requirement requirement = request.requirements().get(position);
    List<Query> alternatives = requirement.alternatives();
    for (int choice = 0; choice < alternatives.size() && !isOutOfStep(misses); choice++) {
      Query query = alternatives.get(choice);
      for (Candidate candidate : candidates) {
        try {
          if (candidate.isAskedBy(query)) {
            return Optional.of(candidate.meet(position, choice, query));
          }
        } catch (RefusedException e) {
          misses.add(new Selection.Unmet(requirement, e.reason(), Optional.of(candidate.stored)));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a witness is too far from the request's accumulator, or on another chain. An answer
   * that went on without that credential would tell the verifier the witness's age, or that the
   * issuer had set this holder apart.
   */
  private static boolean isOutOfStep(List<Selection.Unmet> misses) {
    return misses.stream().anyMatch(Selector::isOutOfStep);
  }

  private static boolean isOutOfStep(Selection.Unmet miss) {
    return OUT_OF_STEP.contains(miss.reason());
  }

  /** Prefers the miss that the wallet can mend by itself, and then one that ended the search. */
  private static Selection.Unmet nearest(Requirement requirement, List<Selection.Unmet> misses) {
    return misses.stream()
        .min(
            Comparator.comparing((Selection.Unmet miss) -> miss.reason() != Refusal.MISSING_UPDATES)
                .thenComparing(miss -> !isOutOfStep(miss)))
        .orElse(new Selection.Unmet(requirement, Refusal.MISSING_CREDENTIAL, Optional.empty()));
  }

  /** A credential as it should be stored, and its witness for the request's accumulator. */
  private record Prepared(Credential current, Optional<Witness> witness) {}

  /** A credential that is prepared at most once, however many queries ask for it. */
  private final class Candidate {
    private final Credential stored;
    private @Nullable Prepared prepared;
    private @Nullable RefusedException unusable;

    Candidate(Credential stored) {
      this.stored = stored;
    }

    /** Comparing the attributes too keeps a verifier from asking for one under another's name. */
    boolean isAskedBy(Query query) {
      return stored.issuer().equals(query.issuer()) && query.type().succeeds(stored.type());
    }

    Selection.Part meet(int position, int choice, Query query) throws RefusedException {
      Prepared ready = prepared(query);
      query.check(stored.values());
      return new Selection.Part(
          position, choice, query, ready.current(), stored.prover(query, ready.witness()));
    }

    private Prepared prepared(Query query) throws RefusedException {
      if (unusable != null) {
        throw unusable;
      }
      if (prepared == null) {
        try {
          prepared = prepare(request.sourceFor(query, stored.key()).accumulator());
        } catch (RefusedException e) {
          unusable = e;
          throw e;
        }
      }
      return prepared;
    }

    private Prepared prepare(Optional<Accumulator> target) throws RefusedException {
      require(
          stored.pin().equals(holder.pinAt(stored.issuer())),
          Refusal.WRONG_SECRET,
          "The credential was issued to another secret");
      stored.metadata().checkValid(stored.key(), now);
      Credential current = target.isPresent() ? stored.updatedTo(target.get()) : stored;
      return new Prepared(current, current.witnessAt(target));
    }
  }
}
