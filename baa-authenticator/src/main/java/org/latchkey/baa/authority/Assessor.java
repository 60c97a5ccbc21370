package org.latchkey.baa.authority;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Engine;
import org.latchkey.protocols.behaviour.Judgement;
import org.latchkey.protocols.behaviour.Population;
import org.latchkey.protocols.behaviour.Profiles;
import org.latchkey.protocols.behaviour.Records;
import org.latchkey.protocols.behaviour.Trait;
import org.latchkey.protocols.behaviour.Verdict;

/** The authority's rules: which records build a profile, which are judged, and what follows. */
final class Assessor {
  /** So many mismatching typings in one batch are as telling as a failed check. */
  private static final int TYPINGS_PER_STRIKE = 10;

  private final Policy policy;
  private final Engine engine;
  private final String device;
  private final Instant now;

  /**
   * @param reason why the verdict is insufficient
   * @param enrolled whether records went to build a profile, unjudged
   */
  record Assessment(
      Dossier dossier, Verdict verdict, Judgement.@Nullable Reason reason, boolean enrolled) {
    /** Whether it tells the sender that the records were not close enough. */
    boolean isMiss() {
      return verdict == Verdict.MISMATCH || reason == Judgement.Reason.UNDECIDED;
    }
  }

  Assessor(Policy policy, String device, Instant now) {
    this.policy = policy;
    this.engine = new Engine(policy.engine());
    this.device = device;
    this.now = now;
  }

  /** A first profile is taken on the device's word: there is nothing yet to judge it by. */
  Assessment found(Dossier unready, Records records) throws BadRecord {
    Dossier next =
        unready
            .with(engine.enrol(unready.profiles(), records))
            .with(device, standing(Standing.Finding.FOUNDED, 0));
    return new Assessment(next, Verdict.INSUFFICIENT, Judgement.Reason.NO_PROFILE, true);
  }

  /** The answer to a check that came with no records. */
  Assessment recall(Dossier dossier) {
    if (dossier.freshMatch(device, policy, now).isPresent()) {
      return new Assessment(dossier, Verdict.MATCH, null, false);
    }
    return new Assessment(
        dossier,
        Verdict.INSUFFICIENT,
        dossier.isReady() ? Judgement.Reason.TOO_FEW : Judgement.Reason.NO_PROFILE,
        false);
  }

  Assessment judge(Dossier dossier, Records records, Population population) throws BadRecord {
    Judgement judgement = engine.judge(dossier.profiles(), records, population);
    Verdict verdict = judgement.verdict();
    Judgement.Reason reason = judgement.reason().orElse(null);
    // A match after mismatches may be a thief's lucky try. It passes, and teaches nothing.
    boolean trusted =
        dossier.strikes(device) == 0
            && (verdict == Verdict.MATCH
                || (verdict == Verdict.INSUFFICIENT
                    && reason != Judgement.Reason.UNDECIDED
                    && dossier.fresh(device, policy, now).isPresent()));

    Set<Trait> begun = trusted ? unready(dossier.profiles(), records) : Set.of();
    Profiles profiles = dossier.profiles();
    if (!begun.isEmpty()) {
      profiles = engine.enrol(profiles, records.only(begun));
    }
    Set<Trait> judged = EnumSet.allOf(Trait.class);
    judged.removeAll(begun);
    profiles = engine.remember(profiles, records.only(judged));
    if (trusted) {
      profiles = engine.learn(profiles, judgement, now);
    }
    return new Assessment(
        withVerdict(dossier.with(profiles), judgement, records), verdict, reason, !begun.isEmpty());
  }

  boolean mustLockOut(Dossier dossier) {
    return dossier.strikes(device) >= policy.strikes();
  }

  /** Whether this device may erase the profile without a wait. */
  boolean mayErase(Dossier dossier) {
    return !dossier.isReady()
        || policy.erasureDelay().isZero()
        || dossier.freshMatch(device, policy, now).isPresent();
  }

  private Dossier withVerdict(Dossier dossier, Judgement judgement, Records records) {
    return switch (judgement.verdict()) {
      case MATCH -> dossier.with(device, standing(Standing.Finding.MATCH, 0));
      case MISMATCH -> {
        int typings =
            judgement.decidedBy().contains(Trait.KEYSTROKES) ? records.count(Trait.KEYSTROKES) : 0;
        int strikes = dossier.strikes(device) + Math.max(1, typings / TYPINGS_PER_STRIKE);
        yield dossier.with(device, standing(Standing.Finding.MISMATCH, strikes));
      }
      case INSUFFICIENT -> dossier;
    };
  }

  private static Set<Trait> unready(Profiles profiles, Records records) {
    return records.traits().stream()
        .filter(trait -> profiles.missing(trait) > 0)
        .collect(Collectors.toSet());
  }

  private Standing standing(Standing.Finding finding, int strikes) {
    return new Standing(finding, now.getEpochSecond(), strikes);
  }
}
