package org.latchkey.protocols.behaviour;

import java.lang.ref.SoftReference;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Scores recorded behaviour line by line: first the enrolment, then the probes. Every other user is
 * the population, and no probe leaves a trace. For one thread.
 *
 * <p>A line that is not what its file holds is a {@link FormatException}. A record that the engine
 * refuses is only left out, since real data has a few.
 */
public final class OfflineScorer {
  /**
   * What one probe gives.
   *
   * @param refusal why the first of its refused records was; the verdict is then insufficient, and
   *     the score is that of the others
   */
  public record Outcome(double score, Verdict verdict, Optional<String> refusal) {}

  private final Engine engine;
  private final Map<String, Profiles> users = new LinkedHashMap<>();

  /** Soft, so that thousands of users cost time to fit again and not the whole run. */
  private final Map<String, SoftReference<Matcher>> fitted = new HashMap<>();

  public OfflineScorer(Settings settings) {
    engine = new Engine(settings);
  }

  /** Enrols a record that also has {@code user}. Gives the reason if it is refused. */
  public Optional<String> enrol(String line, long number) throws FormatException {
    Json record = Json.parseLine("line " + number, line);
    String user = user(record);
    try {
      var records = new Records(List.of(RecordReader.read("The record on line " + number, record)));
      users.put(user, engine.enrol(profiles(user), records));
      fitted.clear();
      return Optional.empty();
    } catch (BadRecord e) {
      return Optional.of(e.getMessage());
    }
  }

  /** Scores {@code {"user": claimed, "records": [...]}}. */
  public Outcome score(String line, long number) throws FormatException {
    Json probe = Json.parseLine("line " + number, line);
    String user = user(probe);
    List<Json> records = probe.get("records").list(record -> record);
    if (records.isEmpty() || records.size() > Records.MAX_RECORDS) {
      String cause =
          records.isEmpty() ? "is empty" : "has over " + Records.MAX_RECORDS + " records";
      return refused(Judgement.NO_EVIDENCE, "The probe on line " + number + " " + cause + ".");
    }
    var admission = new Admission(profiles(user));
    List<Observation> admitted = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      try {
        Observation record =
            RecordReader.read("Record " + (i + 1) + " on line " + number, records.get(i));
        admission.admit(record);
        admitted.add(record);
      } catch (BadRecord e) {
        refusals.add(e.getMessage());
      }
    }
    Judgement judgement = matcher(user).judgeAdmitted(new Records(admitted));
    return refusals.isEmpty()
        ? new Outcome(judgement.score(), judgement.verdict(), Optional.empty())
        : refused(judgement.score(), refusals.get(0));
  }

  private static Outcome refused(double score, String reason) {
    return new Outcome(score, Verdict.INSUFFICIENT, Optional.of(reason));
  }

  /** Data sets often number their people, and two files may compose an accent differently. */
  private static String user(Json line) throws FormatException {
    Json user = line.get("user");
    try {
      return user.isString()
          ? Normalizer.normalize(user.string(), Normalizer.Form.NFC)
          : user.bigInteger().toString();
    } catch (FormatException e) {
      throw user.error("must be a string or a whole number");
    }
  }

  private Profiles profiles(String user) {
    return users.getOrDefault(user, Profiles.empty());
  }

  private Matcher matcher(String user) {
    if (!users.containsKey(user)) {
      return engine.fit(Profiles.empty(), Population.none());
    }
    Matcher matcher = fitted.containsKey(user) ? fitted.get(user).get() : null;
    if (matcher == null) {
      List<Profiles> others =
          users.keySet().stream().filter(other -> !other.equals(user)).map(this::profiles).toList();
      matcher = engine.fit(profiles(user), Population.of(others));
      fitted.put(user, new SoftReference<>(matcher));
    }
    return matcher;
  }
}
