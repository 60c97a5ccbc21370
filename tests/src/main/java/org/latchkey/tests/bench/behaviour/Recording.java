package org.latchkey.tests.bench.behaviour;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Engine;
import org.latchkey.protocols.behaviour.Profiles;
import org.latchkey.protocols.behaviour.Records;
import org.latchkey.protocols.behaviour.Settings;

/** One person's consecutive records, as a wallet would write them. */
final class Recording {
  static final Engine ENGINE = new Engine(Settings.defaults());

  private final List<String> lines;
  private final Map<Integer, List<Records>> batches = new ConcurrentHashMap<>();

  Recording(List<String> lines) {
    this.lines = lines;
  }

  /** Without overlap; the remainder is dropped. */
  List<Records> batches(int size) {
    return batches.computeIfAbsent(
        size,
        unused ->
            IntStream.range(0, lines.size() / size)
                .mapToObj(i -> parse(lines.subList(i * size, (i + 1) * size)))
                .toList());
  }

  static Records parse(List<String> lines) {
    try {
      return Records.parse(String.join("\n", lines));
    } catch (BadRecord e) {
      throw new IllegalStateException("The engine cannot read real data. " + e.getMessage(), e);
    }
  }

  /** Record by record, as {@code latchkey behaviour score} does; a refused one is left out. */
  record Enrolment(Profiles profiles, int records, int refused) {}

  Enrolment enrol() {
    Profiles profiles = Profiles.empty();
    int refused = 0;
    for (String line : lines) {
      try {
        profiles = ENGINE.enrol(profiles, parse(List.of(line)));
      } catch (BadRecord e) {
        refused++;
      }
    }
    return new Enrolment(profiles, lines.size(), refused);
  }
}
