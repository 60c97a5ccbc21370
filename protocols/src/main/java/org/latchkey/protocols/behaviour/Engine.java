package org.latchkey.protocols.behaviour;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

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
    return fit(profiles, population).judge(records);
  }

  /** Prepares to judge many batches of one user, at the cost of fitting once. */
  public Matcher fit(Profiles profiles, Population population) {
    return new Matcher(settings, profiles, population);
  }

  /**
   * Takes records into the profiles unjudged, and remembers them. Coarse ones are left out.
   *
   * @throws BadRecord as {@link #judge} does
   */
  public Profiles enrol(Profiles profiles, Records records) throws BadRecord {
    new Admission(profiles).admit(records);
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
      List<Observation> batch = records.of(trait);
      Shape shape = profiles.shapeFor(batch.get(0));
      List<float[]> traces = batch.stream().map(record -> Traces.of(record, shape)).toList();
      noted = noted.with(trait, profiles.traces(trait).with(traces));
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
}
