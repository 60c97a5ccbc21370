package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.behaviour.Judgement.Reason;

/**
 * The engine fitted to one user and a population, to judge many batches. Thread-safe. A trait's
 * model is fitted when it is first needed.
 */
public final class Matcher {
  /** Below the threshold by less than this, which is about three times the rate, is undecided. */
  private static final double UNDECIDED_BAND = 0.5;

  /** Weak evidence speaks for the user above this score and against below, within limits. */
  private static final double WEAK_NEUTRAL = 1;

  private static final double WEAK_WEIGHT = 0.25;
  private static final double MAX_WEAK_SHIFT = 0.5;
  private static final int MAX_MODELS = 8;

  private record Key(Trait trait, BitSet columns) {}

  /** What one trait's records say. They decide if there are enough, of a strong trait. */
  private record Finding(
      Shape shape, Model model, List<float[]> samples, double score, boolean decides) {}

  private final double threshold;
  private final Profiles profiles;
  private final Population population;
  private final Map<Key, Optional<Model>> models = new HashMap<>();

  Matcher(Settings settings, Profiles profiles, Population population) {
    threshold = -Math.log10(settings.falseAcceptRate());
    this.profiles = profiles;
    this.population = population;
  }

  /** The same as {@link Engine#judge}. */
  public Judgement judge(Records records) throws BadRecord {
    new Admission(profiles).admit(records);
    return judgeAdmitted(records);
  }

  Judgement judgeAdmitted(Records records) {
    List<Finding> findings = new ArrayList<>();
    List<Reason> shortfalls = new ArrayList<>();
    for (Trait trait : records.traits()) {
      Optional<Reason> shortfall = shortfall(trait, records.of(trait));
      shortfall.ifPresent(shortfalls::add);
      profiles
          .of(trait)
          .flatMap(profile -> find(profile, records.of(trait), shortfall.isEmpty()))
          .ifPresent(findings::add);
    }
    List<Finding> strong = findings.stream().filter(Finding::decides).toList();
    List<Finding> weak = findings.stream().filter(finding -> !finding.decides()).toList();
    if (strong.isEmpty()) {
      Reason reason =
          shortfalls.stream().min(Comparator.comparing(Matcher::rank)).orElse(Reason.TOO_FEW);
      return Judgement.insufficient(reason, mean(weak), Set.of());
    }
    Set<Trait> decidedBy = EnumSet.noneOf(Trait.class);
    strong.forEach(finding -> decidedBy.add(finding.shape().trait()));
    double decisive = mean(strong);
    double shift = weak.isEmpty() ? 0 : WEAK_WEIGHT * (mean(weak) - WEAK_NEUTRAL);
    double score = decisive + Math.max(-MAX_WEAK_SHIFT, Math.min(MAX_WEAK_SHIFT, shift));
    // Weak evidence can hold a narrow match back, and do nothing else to the verdict.
    if (Math.min(decisive, score) >= threshold) {
      return Judgement.match(score, decidedBy, () -> lessons(findings));
    }
    return decisive < threshold - UNDECIDED_BAND
        ? Judgement.mismatch(score, decidedBy)
        : Judgement.insufficient(Reason.UNDECIDED, score, decidedBy);
  }

  /** Why these records cannot decide alone, if they cannot. */
  private Optional<Reason> shortfall(Trait trait, List<Observation> records) {
    long amount = Math.round(records.stream().mapToDouble(Observation::amount).sum());
    boolean enough =
        switch (trait) {
          case KEYSTROKES -> amount >= Engine.MIN_TYPINGS;
          case SWIPE -> amount > 0;
          case GAIT -> amount >= Engine.MIN_WALK_SECONDS;
        };
    if (!enough && records.stream().anyMatch(Observation::coarse)) {
      return Optional.of(Reason.COARSE_TIMER);
    }
    if (profiles.missing(trait) > 0) {
      return Optional.of(Reason.NO_PROFILE);
    }
    if (trait == Trait.SWIPE) {
      return Optional.of(Reason.WEAK_TRAIT);
    }
    return enough ? Optional.empty() : Optional.of(Reason.TOO_FEW);
  }

  /** Of several traits' reasons, the user hears the one that is most in the way. */
  private static int rank(Reason reason) {
    return List.of(Reason.COARSE_TIMER, Reason.TOO_FEW, Reason.WEAK_TRAIT, Reason.NO_PROFILE)
        .indexOf(reason);
  }

  private Optional<Finding> find(Profile profile, List<Observation> records, boolean decides) {
    List<float[]> samples = profile.samplesOf(records);
    if (samples.isEmpty()) {
      return Optional.empty();
    }
    return model(profile, Rows.usualColumns(samples))
        .map(model -> new Finding(profile.shape(), model, samples, model.score(samples), decides));
  }

  private synchronized Optional<Model> model(Profile profile, BitSet offered) {
    if (models.size() > MAX_MODELS) {
      models.clear();
    }
    return models.computeIfAbsent(
        new Key(profile.shape().trait(), offered),
        key -> {
          BitSet shared = Rows.usualColumns(profile.samples());
          shared.and(offered);
          return shared.isEmpty()
              ? Optional.empty()
              : Optional.of(new Model(profile, shared, population));
        });
  }

  private static double mean(List<Finding> findings) {
    return findings.stream().mapToDouble(Finding::score).average().orElse(Judgement.NO_EVIDENCE);
  }

  /** A sample must match by itself, or another person's could ride along with the owner's. */
  private Map<Shape, List<float[]>> lessons(List<Finding> findings) {
    // A lenient setting lets more people in, but must not let them teach the profile.
    double bar = Math.max(threshold, -Math.log10(Settings.defaults().falseAcceptRate()));
    Map<Shape, List<float[]>> lessons = new HashMap<>();
    for (Finding finding : findings) {
      if (finding.score() >= threshold) {
        lessons.put(
            finding.shape(),
            finding.samples().stream()
                .filter(sample -> finding.model().score(List.of(sample)) >= bar)
                .toList());
      }
    }
    return lessons;
  }
}
