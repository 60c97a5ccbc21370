package org.latchkey.protocols.risk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.FormatException;

/**
 * Splits text into rows by RFC 4180, with any separator. Blanks may surround a cell, and a quote
 * that does not begin one is an ordinary character.
 */
final class Rows {
  /** Text whose lines end in LF. */
  interface Source {
    /** Empty at the end. */
    String nextBlock() throws IOException, FormatException;
  }

  private static final int END = -1;
  private static final char QUOTE = '"';

  private final char separator;
  private final Source rest;
  private final char[] cell = new char[Limits.CELL_LENGTH];
  private String block;
  private int position;
  private long line = 1;

  /** The character that is read but not yet used. */
  private int current;

  Rows(char separator, String start, Source rest) {
    this.separator = separator;
    this.block = start;
    this.rest = rest;
  }

  /** Null after the last row. */
  @Nullable Row next() throws IOException, FormatException {
    advance();
    if (current == END) {
      return null;
    }
    List<String> cells = new ArrayList<>();
    var row = new Row(line, cells);
    cells.add(cell());
    while (current == separator) {
      Limits.check(cells.size() + 1L, Limits.COLUMNS, "columns", line);
      advance();
      cells.add(cell());
    }
    line++;
    return row;
  }

  private String cell() throws IOException, FormatException {
    skipBlanks();
    return Spelling.strip(current == QUOTE ? quotedCell() : plainCell());
  }

  private String plainCell() throws IOException, FormatException {
    int length = 0;
    while (!atEndOfCell()) {
      checkLength(length + 1);
      cell[length++] = (char) current;
      advance();
    }
    return new String(cell, 0, length);
  }

  private String quotedCell() throws IOException, FormatException {
    long opened = line;
    int length = 0;
    while (advanceWithinQuotes()) {
      if (current == END || length == cell.length) {
        String within = current == END ? "" : " within the limit of " + length + " characters";
        throw new FormatException(
            "Line " + opened + " opens a quote that is not closed" + within + ".");
      }
      if (current == '\n') {
        line++;
      }
      cell[length++] = (char) current;
    }
    skipBlanks();
    if (!atEndOfCell()) {
      throw new FormatException(
          "Line %s has a quoted cell with text after its closing quote. Write a quote inside a cell twice."
              .formatted(opened));
    }
    return new String(cell, 0, length);
  }

  /** False once past the closing quote. Two quotes stand for one. */
  private boolean advanceWithinQuotes() throws IOException, FormatException {
    advance();
    if (current != QUOTE) {
      return true;
    }
    advance();
    return current == QUOTE;
  }

  private void skipBlanks() throws IOException, FormatException {
    for (int count = 1; !atEndOfCell() && Spelling.isBlank(current); count++) {
      checkLength(count);
      advance();
    }
  }

  private void checkLength(int length) throws FormatException {
    Limits.check(length, Limits.CELL_LENGTH, "characters in a cell", line);
  }

  private boolean atEndOfCell() {
    return current == separator || current == '\n' || current == END;
  }

  private void advance() throws IOException, FormatException {
    if (position == block.length()) {
      block = rest.nextBlock();
      position = 0;
    }
    current = block.isEmpty() ? END : block.charAt(position++);
  }
}
