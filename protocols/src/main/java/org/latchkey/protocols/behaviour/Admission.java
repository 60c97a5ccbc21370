package org.latchkey.protocols.behaviour;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.latchkey.protocols.behaviour.Traces.Resemblance;

/** Checks one batch's records, in order, against a user's profiles and against each other. */
final class Admission {
  /** So many suspect typings are a replay, if they are also most of the batch so far. */
  private static final int MIN_SUSPECTS = 3;

  private final Profiles profiles;
  private final Map<Trait, Shape> shapes = new EnumMap<>(Trait.class);
  private final Map<Trait, List<float[]>> admitted = new EnumMap<>(Trait.class);
  private int suspects;

  Admission(Profiles profiles) {
    this.profiles = profiles;
  }

  void admit(Records records) throws BadRecord {
    for (Observation record : records.all()) {
      admit(record);
    }
  }

  void admit(Observation record) throws BadRecord {
    Trait trait = record.trait();
    Shape shape = shapes.computeIfAbsent(trait, unused -> profiles.shapeFor(record));
    shape.require(record);
    float[] trace = Traces.of(record, shape);
    List<float[]> batch = admitted.computeIfAbsent(trait, unused -> new ArrayList<>());
    Resemblance earlier = profiles.traces(trait).compare(trace, shape);
    if (earlier == Resemblance.SUSPECT) {
      suspects++;
    }
    if (earlier == Resemblance.COPY
        || (earlier == Resemblance.SUSPECT
            && suspects >= MIN_SUSPECTS
            && 2 * suspects > batch.size())) {
      throw new BadRecord(record.place(), "is a copy of an earlier record, or nearly so");
    }
    if (new Traces(batch).compare(trace, shape) == Resemblance.COPY) {
      throw new BadRecord(record.place(), "is a copy of another that came with it, or nearly so");
    }
    batch.add(trace);
  }
}
