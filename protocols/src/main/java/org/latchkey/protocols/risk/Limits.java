package org.latchkey.protocols.risk;

import java.util.Locale;
import org.latchkey.protocols.FormatException;

/**
 * The most that a population file may hold. Together these bound the time and memory it takes.
 *
 * @param bytes after unpacking
 * @param rows of people; as many again may be empty
 * @param distinctCells summed over the columns
 * @param distinctCharacters the length of those cells
 */
record Limits(long bytes, int rows, long cells, int distinctCells, int distinctCharacters) {
  static final Limits STANDARD =
      new Limits(PopulationFile.MAX_BYTES, 10_000_000, 250_000_000, 25_000_000, 400_000_000);

  static final int COLUMNS = 1_000;
  static final int CELL_LENGTH = 4_096;

  static void check(long count, long limit, String what, long line) throws FormatException {
    if (count > limit) {
      throw new FormatException(
          String.format(Locale.ROOT, "Line %d passes the limit of %,d %s.", line, limit, what));
    }
  }
}
