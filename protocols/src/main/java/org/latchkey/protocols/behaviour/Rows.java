package org.latchkey.protocols.behaviour;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lists of rows of one width, oldest first. Nothing writes to a row once it is in one. */
final class Rows {
  private Rows() {}

  static List<float[]> newest(List<float[]> rows, int count) {
    return List.copyOf(rows.subList(Math.max(0, rows.size() - count), rows.size()));
  }

  /** At most that many, evenly spaced. */
  static <T> List<T> spaced(List<T> rows, int count) {
    if (rows.size() <= count) {
      return rows;
    }
    return IntStream.range(0, count)
        .mapToObj(i -> rows.get((int) ((2L * i + 1) * rows.size() / (2L * count))))
        .toList();
  }

  static void write(DataOutput out, List<float[]> rows) throws IOException {
    out.writeShort(rows.size());
    out.writeShort(rows.isEmpty() ? 0 : rows.get(0).length);
    for (float[] row : rows) {
      for (float value : row) {
        out.writeFloat(value);
      }
    }
  }

  static List<float[]> read(DataInput in) throws IOException {
    int count = in.readUnsignedShort();
    int width = in.readUnsignedShort();
    List<float[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      float[] row = new float[width];
      for (int j = 0; j < width; j++) {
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
