package org.latchkey.protocols.risk;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.protocols.FormatException;

/** Reads one file: tells the people from the other rows, and keeps to the limits. */
final class TableReader {
  /** How many characters are looked at to find the layout. */
  private static final int START = 1 << 18;

  private static final Pattern RULE_OR_UNIT = Pattern.compile("-*|\\(.*\\)|\\[.*]");
  private static final Pattern TOTALS =
      Pattern.compile("(?i)((grand )?totals?|summe|gesamt(ergebnis)?):?");

  private final Limits limits;
  private final Decoder text;
  private final Layout layout;
  private final Rows rows;
  private final List<String> notes = new ArrayList<>();
  private int people;
  private int skippedRows;
  private long cells;

  TableReader(InputStream in, Limits limits) throws IOException, FormatException {
    this.limits = limits;
    this.text = new Decoder(in, limits.bytes());
    String start = readStart(text);
    boolean whole = start.length() < START;
    this.layout = Layout.of(whole ? start : start.substring(0, start.lastIndexOf('\n') + 1));
    this.rows = new Rows(layout.separator(), Layout.withoutDeclaration(start), text);
  }

  PopulationFile read() throws IOException, FormatException {
    Row names = skipTitles();
    var header = new Header(names, layout.width());
    List<Column> columns = header.names().stream().map(Column::new).toList();
    Row last = names;
    for (Row row = skipUnits(columns.size()); row != null; row = nextFilled()) {
      if (header.isRepeatedBy(row)) {
        skip(row);
      } else {
        add(header.valuesOf(row), columns, row.line());
        last = row;
      }
    }
    if (people == 0) {
      throw new FormatException("There are no rows below the header in line " + names.line() + ".");
    }
    if (columns.size() > 1 && TOTALS.matcher(last.cells().get(0)).matches()) {
      throw new FormatException(
          "Line " + last.line() + " looks like a row of totals, not a person. Remove it.");
    }
    if (text.sawWindows1252()) {
      notes.add("The file is not UTF-8, and was read as Windows-1252.");
    }
    return new PopulationFile(new Population(columns, people), notes);
  }

  private static String readStart(Decoder text) throws IOException, FormatException {
    var start = new StringBuilder();
    String block;
    do {
      block = text.nextBlock();
      start.append(block);
    } while (!block.isEmpty() && start.length() < START);
    return start.toString();
  }

  /** Gives the header. */
  private Row skipTitles() throws IOException, FormatException {
    Row row = nextFilled();
    if (row != null && row.line() < layout.headerLine()) {
      notes.add("What stands above line " + layout.headerLine() + " was skipped as a title.");
    }
    while (row != null && row.line() < layout.headerLine()) {
      row = nextFilled();
    }
    if (row == null) {
      throw new FormatException("The file is empty.");
    }
    return row;
  }

  /** Gives the first person. */
  private @Nullable Row skipUnits(int columns) throws IOException, FormatException {
    Row row = nextFilled();
    if (row != null
        && columns > 1
        && row.cells().stream().allMatch(RULE_OR_UNIT.asMatchPredicate())) {
      notes.add("Line " + row.line() + " was skipped, since it has only dashes or units.");
      return nextFilled();
    }
    return row;
  }

  private @Nullable Row nextFilled() throws IOException, FormatException {
    Row row = rows.next();
    while (row != null && row.isEmpty()) {
      skip(row);
      row = rows.next();
    }
    return row;
  }

  private void skip(Row row) throws FormatException {
    Limits.check(++skippedRows, limits.rows(), "rows without a person", row.line());
    countCells(row.width(), row.line());
  }

  private void add(List<String> values, List<Column> columns, long line) throws FormatException {
    Limits.check(++people, limits.rows(), "rows", line);
    countCells(values.size(), line);
    long distinctCells = 0;
    long distinctCharacters = 0;
    for (int i = 0; i < values.size(); i++) {
      Column column = columns.get(i);
      column.add(values.get(i));
      distinctCells += column.distinctCells();
      distinctCharacters += column.distinctCharacters();
    }
    Limits.check(distinctCells, limits.distinctCells(), "distinct values", line);
    Limits.check(
        distinctCharacters, limits.distinctCharacters(), "characters in distinct values", line);
  }

  private void countCells(int count, long line) throws FormatException {
    cells += count;
    Limits.check(cells, limits.cells(), "cells", line);
  }
}
