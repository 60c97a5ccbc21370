package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the copy check keeps of one trait's latest records, whatever their verdict was. */
record Traces(List<float[]> rows) {
  static final Traces NONE = new Traces(List.of());

  private static final int MAX_VALUES = 10_000;

  Traces with(List<Observation> records) {
    List<float[]> all = new ArrayList<>(rows);
    for (Observation record : records) {
      if (record.trace().length > 0
          && (all.isEmpty() || all.get(0).length == record.trace().length)) {
        all.add(record.trace());
      }
    }
    return all.isEmpty() ? this : new Traces(Rows.newest(all, MAX_VALUES / all.get(0).length));
  }

  void refuseCopies(List<Observation> records) throws BadRecord {
    List<float[]> earlier = new ArrayList<>(rows);
    for (Observation record : records) {
      float[] trace = record.trace();
      for (float[] other : earlier) {
        double distance = 0;
        for (int i = 0; i < trace.length && other.length == trace.length; i++) {
          distance += Math.abs(trace[i] - other[i]) / trace.length;
        }
        double tolerance = record.trait() == Trait.KEYSTROKES && trace.length > 8 ? 2 : 0;
        if (trace.length > 0 && other.length == trace.length && distance <= tolerance) {
          throw new BadRecord(record.place(), "is a copy of an earlier record");
        }
      }
      earlier.add(trace);
    }
  }

  void write(DataOutput out) throws IOException {
    Rows.write(out, rows);
  }

  static Traces read(DataInput in) throws IOException {
    return new Traces(Rows.read(in));
  }
}
