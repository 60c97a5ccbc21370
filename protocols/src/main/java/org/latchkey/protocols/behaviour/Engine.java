package org.latchkey.protocols.behaviour;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.behaviour.Judgement.Reason;

/** Builds profiles from records, and judges records by them. Stateless and thread-safe. */
public final class Engine {
  /** Fewer typings give no verdict. */
  public static final int MIN_TYPINGS = 3;

  /** How many typings a wallet should ask for at a step-up. */
  public static final int TYPINGS_TO_ASK = 5;

  /** A shorter walk gives no verdict. */
  public static final int MIN_WALK_SECONDS = 30;

  private final Settings settings;

  public Engine(Settings settings) {
    this.settings = settings;
  }

  /**
   * Judges records, and changes nothing. Follow it with {@link #remember}, whatever the verdict.
   *
   * @throws BadRecord if one copies an earlier one, or does not fit the profile
   */
  public Judgement judge(Profiles profiles, Records records, Population population)
      throws BadRecord {
    admit(profiles, records);
    Set<Trait> deciding = EnumSet.noneOf(Trait.class);
    Map<Shape, List<float[]>> lessons = new HashMap<>();
    Reason reason = Reason.NO_PROFILE;
    double score = -10;
    for (Trait trait : records.traits()) {
      List<Observation> batch = records.of(trait);
      Profile profile = profiles.of(trait).orElse(null);
      if (batch.stream().allMatch(Observation::coarse)) {
        reason = Reason.COARSE_TIMER;
      } else if (profile != null && profiles.missing(trait) == 0) {
        List<float[]> samples = profile.samplesOf(batch);
        double amount = batch.stream().mapToDouble(Observation::amount).sum();
        reason = trait == Trait.SWIPE ? Reason.WEAK_TRAIT : Reason.TOO_FEW;
        if (deciding.isEmpty()) {
          score = samples.stream().mapToDouble(row -> likeness(profile, row)).average().orElse(-10);
        }
        if (trait != Trait.SWIPE
            && amount >= (trait == Trait.GAIT ? MIN_WALK_SECONDS : MIN_TYPINGS)) {
          deciding.add(trait);
          lessons.put(
              profile.shape(), samples.stream().filter(row -> likeness(profile, row) > 0).toList());
        }
      }
    }
    if (deciding.isEmpty()) {
      return new Judgement(Verdict.INSUFFICIENT, score, Optional.of(reason), deciding, Map.of());
    }
    return score > -settings.falseAcceptRate()
        ? new Judgement(Verdict.MATCH, score, Optional.empty(), deciding, lessons)
        : new Judgement(Verdict.MISMATCH, score, Optional.empty(), deciding, Map.of());
  }

  /** Scaled Manhattan distance, where the profile's own samples lie near 1. */
  private static double likeness(Profile profile, float[] sample) {
    double sum = 0;
    for (int i = 0; i < sample.length; i++) {
      double[] own = Stats.column(profile.samples(), i);
      boolean known = own.length > 0 && !Float.isNaN(sample[i]);
      sum += known ? Math.abs(sample[i] - Stats.median(own)) / (Stats.spread(own) + 0.01) : 1;
    }
    return 1.5 - sum / sample.length;
  }

  /**
   * Takes records into the profiles unjudged, and remembers them. Coarse ones are left out.
   *
   * @throws BadRecord as {@link #judge} does
   */
  public Profiles enrol(Profiles profiles, Records records) throws BadRecord {
    admit(profiles, records);
    Profiles enrolled = profiles;
    for (Trait trait : records.traits()) {
      List<Observation> batch = records.of(trait);
      Profile profile = profiles.of(trait).orElseGet(() -> Profile.of(batch.get(0).shape()));
      List<float[]> samples = profile.samplesOf(batch);
      if (!samples.isEmpty()) {
        enrolled = enrolled.with(profile.enrol(samples));
      }
    }
    return remember(enrolled, records);
  }

  /** Notes records for the copy check alone. */
  public Profiles remember(Profiles profiles, Records records) {
    Profiles noted = profiles;
    for (Trait trait : records.traits()) {
      noted = noted.with(trait, profiles.traces(trait).with(records.of(trait)));
    }
    return noted;
  }

  /**
   * Follows the user's drift: takes from a match those samples that match by themselves, up to a
   * daily limit, and drops the oldest. Any other verdict changes nothing.
   */
  public Profiles learn(Profiles profiles, Judgement judgement, Instant now) {
    long today = LocalDate.ofInstant(now, ZoneOffset.UTC).toEpochDay();
    Profiles taught = profiles;
    for (Map.Entry<Shape, List<float[]>> lesson : judgement.lessons().entrySet()) {
      Profile profile = profiles.of(lesson.getKey().trait()).orElse(null);
      if (profile != null && profile.shape().equals(lesson.getKey())) {
        taught = taught.with(profile.learn(lesson.getValue(), today));
      }
    }
    return taught;
  }

  private static void admit(Profiles profiles, Records records) throws BadRecord {
    for (Trait trait : records.traits()) {
      List<Observation> batch = records.of(trait);
      Shape shape = profiles.of(trait).map(Profile::shape).orElse(batch.get(0).shape());
      for (Observation record : batch) {
        shape.require(record);
      }
      profiles.traces(trait).refuseCopies(batch);
    }
  }
}
