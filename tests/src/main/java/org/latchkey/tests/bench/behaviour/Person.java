package org.latchkey.tests.bench.behaviour;

import java.util.List;
import java.util.Map;
import org.latchkey.protocols.behaviour.Profiles;

/**
 * One person's part in a study.
 *
 * @param phone which one they used, where the data says
 * @param own their profiles as the user under test
 * @param asMember their profiles as a member of another user's population
 * @param probes the recordings that are judged, by the names that the study's protocols give them
 */
record Person(
    String name, int phone, Profiles own, Profiles asMember, Map<String, List<Recording>> probes) {
  List<Recording> probes(String name) {
    return probes.getOrDefault(name, List.of());
  }
}
