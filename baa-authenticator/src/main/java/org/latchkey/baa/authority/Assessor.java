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

  enum LockOut {
    NONE,
    THIS_DEVICE,
    EVERY_DEVICE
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
    boolean isOwner =
        verdict == Verdict.MATCH
            || (verdict == Verdict.INSUFFICIENT
                && reason != Judgement.Reason.UNDECIDED
                && dossier.fresh(device, policy, now).isPresent());

    Set<Trait> begun = isOwner && isCalm(dossier) ? unready(dossier.profiles(), records) : Set.of();
    Profiles profiles = dossier.profiles();
    if (!begun.isEmpty()) {
      profiles = engine.enrol(profiles, records.only(begun));
    }
    Set<Trait> judged = EnumSet.allOf(Trait.class);
    judged.removeAll(begun);
    profiles = engine.remember(profiles, records.only(judged));
    // A match after mismatches may be a thief's lucky try. It passes, and teaches nothing.
    if (dossier.strikes() == 0 && dossier.strikes(device) == 0) {
      profiles = engine.learn(profiles, judgement, now);
    }
    return new Assessment(
        withVerdict(dossier.with(profiles), judgement, records), verdict, reason, !begun.isEmpty());
  }

  /** Whom this assessment shuts out. */
  LockOut lockOutAfter(Assessment result) {
    Dossier dossier = result.dossier();
    if (result.verdict() != Verdict.MISMATCH) {
      return LockOut.NONE;
    }
    // So many take several devices: one is being kept out of sight, to enrol the rest.
    if (dossier.strikes() >= 2 * policy.strikes()) {
      return LockOut.EVERY_DEVICE;
    }
    return Math.max(dossier.strikes(), dossier.strikes(device)) >= policy.strikes()
        ? LockOut.THIS_DEVICE
        : LockOut.NONE;
  }

  /** Whether this device may erase the profile without a wait. */
  boolean mayErase(Dossier dossier) {
    return !dossier.isReady()
        || policy.erasureDelay().isZero()
        || (isCalm(dossier) && dossier.freshMatch(device, policy, now).isPresent());
  }

  /** For a while after a mismatch, a match is not trusted with more than passing a check. */
  private boolean isCalm(Dossier dossier) {
    return dossier.strikes() == 0
        && !now.isBefore(Instant.ofEpochSecond(dossier.struckAt()).plus(policy.erasureDelay()));
  }

  private Dossier withVerdict(Dossier dossier, Judgement judgement, Records records) {
    return switch (judgement.verdict()) {
      case MATCH ->
          dossier
              .with(device, standing(Standing.Finding.MATCH, 0))
              .withStrikes(0, dossier.struckAt());
      case MISMATCH -> {
        int typings =
            judgement.decidedBy().contains(Trait.KEYSTROKES) ? records.count(Trait.KEYSTROKES) : 0;
        // However long, one batch goes no further than locking its own device out.
        int strikes =
            Math.max(
                1, Math.min(typings / TYPINGS_PER_STRIKE, policy.strikes() - dossier.strikes()));
        yield dossier
            .with(device, standing(Standing.Finding.MISMATCH, dossier.strikes(device) + strikes))
            .withStrikes(dossier.strikes() + strikes, now.getEpochSecond());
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
