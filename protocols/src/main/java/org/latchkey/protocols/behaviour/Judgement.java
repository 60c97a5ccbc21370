package org.latchkey.protocols.behaviour;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What the engine makes of a batch of records. Immutable. */
public final class Judgement {
  /** Why a verdict is {@link Verdict#INSUFFICIENT}. */
  public enum Reason {
    /** No trait of the records has a profile that is ready. */
    NO_PROFILE,
    /** Too few typings, or too short a walk. */
    TOO_FEW,
    /** Only swipes could be scored. */
    WEAK_TRAIT,
    /** The device's clock ticks too slowly. */
    COARSE_TIMER,
    /** There were enough records, and they are neither like the user nor clearly unlike. */
    UNDECIDED
  }

  /** The score of records that cannot be compared with anything. */
  static final double NO_EVIDENCE = 0;

  private final Verdict verdict;
  private final double score;
  private final Optional<Reason> reason;
  private final Set<Trait> decidedBy;
  private final Supplier<Map<Shape, List<float[]>>> lessons;

  private Judgement(
      Verdict verdict,
      double score,
      Optional<Reason> reason,
      Set<Trait> decidedBy,
      Supplier<Map<Shape, List<float[]>>> lessons) {
    this.verdict = verdict;
    this.score = score;
    this.reason = reason;
    this.decidedBy = Set.copyOf(decidedBy);
    this.lessons = lessons;
  }

  static Judgement match(
      double score, Set<Trait> decidedBy, Supplier<Map<Shape, List<float[]>>> lessons) {
    return new Judgement(Verdict.MATCH, score, Optional.empty(), decidedBy, lessons);
  }

  static Judgement mismatch(double score, Set<Trait> decidedBy) {
    return new Judgement(Verdict.MISMATCH, score, Optional.empty(), decidedBy, Map::of);
  }

  static Judgement insufficient(Reason reason, double score, Set<Trait> decidedBy) {
    return new Judgement(Verdict.INSUFFICIENT, score, Optional.of(reason), decidedBy, Map::of);
  }

  public Verdict verdict() {
    return verdict;
  }

  /**
   * Finite, and higher for records that are more like the user. One scale serves all users: about
   * one other person in ten reaches 1, one in a hundred 2, and one in a thousand 3.
   */
  public double score() {
    return score;
  }

  /** Present exactly when the verdict is insufficient. */
  public Optional<Reason> reason() {
    return reason;
  }

  /** The traits that had a ready profile and enough records to decide alone. */
  public Set<Trait> decidedBy() {
    return decidedBy;
  }

  /** The samples that a profile may learn; none unless it is a match. */
  Map<Shape, List<float[]>> lessons() {
    return lessons.get();
  }

  @Override
  public String toString() {
    return verdict + reason.map(why -> " (" + why + ")").orElse("") + ", score " + score;
  }
}
