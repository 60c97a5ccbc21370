package org.latchkey.protocols.risk;

import java.security.SecureRandom;
import java.util.Arrays;

/**
 * Numbers distinct texts from 0. They lie end to end in one buffer: a column of identifiers has
 * millions, and a map of strings would spend about 100 bytes on each.
 */
final class Texts {
  static final int ABSENT = -1;

  /** Unknown to a file's author, who could otherwise make all of its values collide. */
  private static final long SEED = new SecureRandom().nextLong();

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final StringBuilder characters = new StringBuilder();
  private int[] starts = new int[8];
  private int[] slots = emptySlots(16);
  private int size;

  int size() {
    return size;
  }

  int length() {
    return characters.length();
  }

  String get(int number) {
    return characters.substring(starts[number], starts[number + 1]);
  }

  /** The text's number, or {@link #ABSENT}. */
  int find(String text) {
    return slots[slotOf(text)];
  }

  /** The text's number, which is the next free one if the text is new. */
  int add(String text) {
    int slot = slotOf(text);
    if (slots[slot] != ABSENT) {
      return slots[slot];
    }
    slots[slot] = size++;
    starts[size] = characters.append(text).length();
    if (size == starts.length - 1) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    starts = Arrays.copyOf(starts, starts.length * 2);
    slots = emptySlots(slots.length * 2);
    for (int number = 0; number < size; number++) {
      slots[slotOf(get(number))] = number;
    }
  }

  /** Where the text is, or else where it belongs. At least half of the slots are free. */
  private int slotOf(String text) {
    int mask = slots.length - 1;
    int slot = hash(text) & mask;
    while (slots[slot] != ABSENT && !isAt(slots[slot], text)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isAt(int number, String text) {
    int start = starts[number];
    if (starts[number + 1] - start != text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (characters.charAt(start + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int hash(String text) {
    long hash = SEED;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * GOLDEN_RATIO;
      hash ^= hash >>> Integer.SIZE;
    }
    return (int) hash;
  }

  private static int[] emptySlots(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, ABSENT);
    return slots;
  }
}
