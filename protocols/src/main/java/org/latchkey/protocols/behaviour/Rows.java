package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Lists of rows, oldest first. Nothing writes to a row once it is in one. */
final class Rows {
  private Rows() {}

  /** At most that many, evenly spaced. */
  static <T> List<T> spaced(List<T> rows, int count) {
    if (rows.size() <= count) {
      return rows;
    }
    return IntStream.range(0, count)
        .mapToObj(i -> rows.get((int) ((2L * i + 1) * rows.size() / (2L * count))))
        .toList();
  }

  /** The columns in which at least half of the rows have a value. */
  static BitSet usualColumns(List<float[]> rows) {
    int[] present = new int[rows.get(0).length];
    for (float[] row : rows) {
      for (int j = 0; j < present.length; j++) {
        present[j] += Float.isNaN(row[j]) ? 0 : 1;
      }
    }
    var usual = new BitSet();
    for (int j = 0; j < present.length; j++) {
      usual.set(j, 2 * present[j] >= rows.size());
    }
    return usual;
  }

  static void write(DataOutput out, List<float[]> rows) throws IOException {
    out.writeShort(rows.size());
    for (float[] row : rows) {
      out.writeShort(row.length);
      for (float value : row) {
        out.writeFloat(value);
      }
    }
  }

  static List<float[]> read(DataInput in) throws IOException {
    int count = in.readUnsignedShort();
    List<float[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      float[] row = new float[in.readUnsignedShort()];
      for (int j = 0; j < row.length; j++) {
        row[j] = in.readFloat();
        if (Float.isInfinite(row[j])) {
          throw new IOException("an infinite value");
        }
      }
      rows.add(row);
    }
    return List.copyOf(rows);
  }
}
