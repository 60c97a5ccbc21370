package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One user's latest samples of one trait, oldest first.
 *
 * @param day the last day on which it learned, counted from 1970 in UTC
 * @param learned how many samples it took that day
 */
record Profile(Shape shape, List<float[]> samples, long day, int learned) {
  /** A profile with fewer samples gives no verdict. */
  static final int READY = 10;

  private static final int MAX_SAMPLES = 1000;
  private static final int MAX_RECENT_SAMPLES = 300;
  private static final int MAX_VALUES = 22_000;
  private static final int MAX_VALUES_WITH_MODES = 31_000;
  private static final int MAX_LEARNED_A_DAY = 20;

  static Profile of(Shape shape) {
    return new Profile(shape, List.of(), 0, 0);
  }

  /** The samples of records that the shape takes, in its columns. */
  List<float[]> samplesOf(List<Observation> records) {
    return records.stream()
        .flatMap(record -> record.samples().stream().map(row -> shape.adopt(record.shape(), row)))
        .toList();
  }

  Profile enrol(List<float[]> more) {
    return new Profile(shape, with(more), day, learned);
  }

  Profile learn(List<float[]> more, long today) {
    // A clock that is set back does not open a new day.
    int before = today > day ? 0 : learned;
    List<float[]> taken = Rows.spaced(more, Math.max(0, MAX_LEARNED_A_DAY - before));
    return new Profile(shape, with(taken), Math.max(day, today), before + taken.size());
  }

  private List<float[]> with(List<float[]> more) {
    List<float[]> all = new ArrayList<>(samples);
    Method method = Method.of(shape.trait());
    boolean drifts = method.drifts();
    int values = method.hasModes() ? MAX_VALUES_WITH_MODES : MAX_VALUES;
    int capacity = Math.min(drifts ? MAX_RECENT_SAMPLES : MAX_SAMPLES, values / shape.width());
    for (float[] sample : more) {
      if (all.size() >= capacity) {
        // Dropping any one, not the oldest, keeps a few of each way in which the user once did it.
        all.remove(drifts ? 0 : new SplittableRandom(Arrays.hashCode(sample)).nextInt(all.size()));
      }
      all.add(sample);
    }
    return List.copyOf(all);
  }

  void write(DataOutput out) throws IOException {
    out.writeShort(shape.names().size());
    for (String name : shape.names()) {
      out.writeUTF(name);
    }
    out.writeLong(day);
    out.writeShort(learned);
    Rows.write(out, samples);
  }

  static Profile read(Trait trait, DataInput in) throws IOException {
    List<String> names = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      names.add(in.readUTF());
    }
    long day = in.readLong();
    int learned = in.readUnsignedShort();
    List<float[]> samples = Rows.read(in);
    int width = samples.isEmpty() ? 0 : samples.get(0).length;
    if (width == 0
        || samples.stream().anyMatch(row -> row.length != width)
        || (!names.isEmpty() && names.size() != width)) {
      throw new IOException("samples of the wrong width");
    }
    return new Profile(new Shape(trait, width, List.copyOf(names)), samples, day, learned);
  }
}
