package org.latchkey.protocols.risk;

import java.util.Arrays;

/** A growing list of natural numbers, each held in as few bytes as the largest needs. */
final class Numbers {
  /** The lowest bytes of all numbers, then their second bytes, and so on. */
  private byte[][] planes = {new byte[16]};

  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    int number = 0;
    for (int plane = 0; plane < planes.length; plane++) {
      number |= Byte.toUnsignedInt(planes[plane][index]) << (Byte.SIZE * plane);
    }
    return number;
  }

  void add(int number) {
    if (size == planes[0].length) {
      Arrays.setAll(planes, plane -> Arrays.copyOf(planes[plane], size + size / 2));
    }
    set(size++, number);
  }

  void set(int index, int number) {
    while ((long) number >> (Byte.SIZE * planes.length) != 0) {
      planes = Arrays.copyOf(planes, planes.length + 1);
      planes[planes.length - 1] = new byte[planes[0].length];
    }
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane][index] = (byte) (number >> (Byte.SIZE * plane));
    }
  }
}
