package org.latchkey.protocols.risk;

import java.util.List;

/** The cells of one row, without blanks around them, and the line on which it begins. */
record Row(long line, List<String> cells) {
  int width() {
    return cells.size();
  }

  /** The width without the empty cells at the end. */
  int usedWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  int filledCells() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean isEmpty() {
    return usedWidth() == 0;
  }
}
