package org.latchkey.tests.bench.behaviour;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Judgement;
import org.latchkey.protocols.behaviour.Matcher;
import org.latchkey.protocols.behaviour.Verdict;

/** What the engine made of some batches on one account. */
final class Attempts {
  /** A refused batch counts as rejected at every threshold. */
  private static final double REFUSED = -Double.MAX_VALUE;

  private final double[] scores;
  private final Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);

  Attempts(Matcher account, List<Recording> recordings, int batch) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Recording recording : recordings) {
      for (var records : recording.batches(batch)) {
        try {
          Judgement judgement = account.judge(records);
          all.add(judgement.score());
          verdicts.merge(judgement.verdict(), 1, Integer::sum);
        } catch (BadRecord e) {
          all.add(REFUSED);
        }
      }
    }
    scores = all.build().toArray();
  }

  int count() {
    return scores.length;
  }

  int count(Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0);
  }

  DoubleStream scores() {
    return Arrays.stream(scores);
  }
}
