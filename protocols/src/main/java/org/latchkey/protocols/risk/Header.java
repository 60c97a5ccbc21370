package org.latchkey.protocols.risk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;

/** The row that names the columns, and the shape that it asks of the rows below. */
final class Header {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");

  private final Row names;
  private final int usualWidth;

  /**
   * @param usualWidth that of most rows, which may end in a separator that the header lacks
   */
  Header(Row names, int usualWidth) throws FormatException {
    this.names = names;
    this.usualWidth = usualWidth;
    if (NUMBER.matcher(names.cells().get(0)).matches()) {
      throw new FormatException(
          "Line %s begins with a number, but should name the columns. Add a row of names above it."
              .formatted(names.line()));
    }
    Map<String, Integer> columns = new HashMap<>();
    for (int column = 1; column <= names.width(); column++) {
      String name = names.cells().get(column - 1);
      Integer earlier = columns.put(Spelling.keyOfName(name), column);
      if (earlier != null && !name.isEmpty()) {
        throw new FormatException(
            "Line %s gives columns %s and %s the same name."
                .formatted(names.line(), earlier, column));
      }
    }
  }

  List<String> names() {
    return names.cells().stream().filter(name -> !name.isEmpty()).toList();
  }

  /** As where two files were joined. In a single column the name could as well be a value. */
  boolean isRepeatedBy(Row row) {
    return names.usedWidth() > 1 && row.cells().equals(names.cells());
  }

  /** The row's cells, one for each of the {@link #names}. */
  List<String> valuesOf(Row row) throws FormatException {
    int width = row.width();
    int named = names.usedWidth();
    if (width != named && width != names.width() && (width < named || width != usualWidth)) {
      throw ragged(row);
    }
    List<String> values = new ArrayList<>(named);
    for (int column = 0; column < width; column++) {
      String cell = row.cells().get(column);
      if (column < named && !names.cells().get(column).isEmpty()) {
        values.add(cell);
      } else if (column > 0 && !cell.isEmpty()) {
        // The first column is exempt: pandas and R number the rows there, under no name.
        throw column < names.width() ? unnamed(row, column + 1) : ragged(row);
      }
    }
    return values;
  }

  private FormatException ragged(Row row) {
    String advice =
        row.width() > names.width()
            ? "Quote any cell that holds the separator, and remove any title."
            : "Complete the row or remove it.";
    return new FormatException(
        "Line %s has %s %s, but the header in line %s has %s. %s"
            .formatted(
                row.line(),
                row.width(),
                row.width() == 1 ? "cell" : "cells",
                names.line(),
                names.width(),
                advice));
  }

  private FormatException unnamed(Row row, int column) {
    return new FormatException(
        "Line %s has a value in column %s, which the header in line %s does not name."
            .formatted(row.line(), column, names.line()));
  }
}
