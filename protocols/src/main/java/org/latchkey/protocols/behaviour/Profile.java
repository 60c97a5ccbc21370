package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One user's latest samples of one trait, oldest first.
 *
 * @param day the last day on which it learned, counted from 1970 in UTC
 * @param learned how many samples it took that day
 */
record Profile(Shape shape, List<float[]> samples, long day, int learned) {
  /** A profile with fewer samples gives no verdict. */
  static final int READY = 10;

  private static final int MAX_SAMPLES = 300;
  private static final int MAX_VALUES = 14_000;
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
    all.addAll(more);
    return Rows.newest(all, Math.min(MAX_SAMPLES, MAX_VALUES / shape.width()));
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
    if (width == 0 || (!names.isEmpty() && names.size() != width)) {
      throw new IOException("samples of the wrong width");
    }
    return new Profile(new Shape(trait, width, List.copyOf(names)), samples, day, learned);
  }
}
