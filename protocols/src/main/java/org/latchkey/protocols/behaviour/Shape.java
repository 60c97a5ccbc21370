package org.latchkey.protocols.behaviour;

import java.util.List;

/**
 * What the columns of a sample mean.
 *
 * @param width the number of columns
 * @param names theirs, sorted, if a client computed the features; otherwise none
 */
record Shape(Trait trait, int width, List<String> names) {
  static Shape measured(Trait trait, int width) {
    return new Shape(trait, width, List.of());
  }

  static Shape named(Trait trait, List<String> names) {
    return new Shape(trait, names.size(), List.copyOf(names));
  }

  boolean isNamed() {
    return !names.isEmpty();
  }

  /** Whether the columns are logarithms of the times of keys. */
  boolean isTimings() {
    return trait == Trait.KEYSTROKES && !isNamed();
  }

  /** Whether samples of the other shape can be compared with these. */
  boolean takes(Shape other) {
    if (equals(other)) {
      return true;
    }
    return isNamed() && 2 * names.stream().filter(other.names::contains).count() > width;
  }

  /** Refuses a record that this shape does not take. */
  void require(Observation record) throws BadRecord {
    Shape other = record.shape();
    if (takes(other)) {
      return;
    }
    String cause;
    if (isNamed()) {
      cause = "lacks half or more of the features that earlier records have";
    } else if (other.isNamed()) {
      cause = "has ready-made features, but earlier records have measurements";
    } else {
      cause =
          "has the wrong number of keys: %d, where earlier typings have %d"
              .formatted(Typing.keys(other), Typing.keys(this));
    }
    throw new BadRecord(record.place(), cause);
  }

  /** A sample of a shape that this one takes, in these columns. What it lacks is NaN. */
  float[] adopt(Shape other, float[] sample) {
    if (equals(other)) {
      return sample;
    }
    float[] adopted = new float[width];
    for (int i = 0; i < width; i++) {
      int column = other.names.indexOf(names.get(i));
      adopted[i] = column < 0 ? Float.NaN : sample[column];
    }
    return adopted;
  }
}
