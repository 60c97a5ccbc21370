package org.latchkey.protocols.risk;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;

/**
 * A file's separator and header, as its first rows show them.
 *
 * @param headerLine the rows above it are titles
 * @param width the number of cells that most rows have
 * @param regular whether the header and all sampled rows below it agree in width
 */
record Layout(char separator, long headerLine, int width, boolean regular) {
  private static final int SAMPLED_ROWS = 200;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final List<String> SEPARATOR_NAMES =
      List.of("commas", "semicolons", "tabs", "vertical bars");

  /** Excel's way to name the separator. Saving the file again may quote or pad it. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\uFEFF?\"?sep=([^\"\n])\"?[,;\t ]*+(?=\n)");

  private static final Comparator<Layout> LIKELIEST_FIRST =
      Comparator.comparing((Layout layout) -> !layout.regular)
          .thenComparing(layout -> layout.regular ? layout.headerLine : -layout.width);

  /**
   * @param start the file's first whole lines
   * @throws FormatException if two separators serve equally well
   */
  static Layout of(String start) throws IOException, FormatException {
    Matcher declared = DECLARATION.matcher(start);
    if (declared.lookingAt()) {
      char separator = declared.group(1).charAt(0);
      return of(separator, sample(separator, withoutDeclaration(start)));
    }
    List<Layout> candidates = new ArrayList<>();
    for (char separator : SEPARATORS) {
      List<Row> sample = sample(separator, start);
      if (sample.stream().anyMatch(row -> row.width() > 1)) {
        candidates.add(of(separator, sample));
      }
    }
    candidates.sort(LIKELIEST_FIRST);
    if (candidates.size() > 1) {
      requireClearWinner(candidates.get(0), candidates.get(1));
    }
    return candidates.isEmpty() ? of(',', sample(',', start)) : candidates.get(0);
  }

  /** Leaves an empty line in its place, so that the others keep their numbers. */
  static String withoutDeclaration(String start) {
    Matcher declared = DECLARATION.matcher(start);
    return declared.lookingAt() ? start.substring(declared.end()) : start;
  }

  private static Layout of(char separator, List<Row> sample) {
    int width = commonestWidth(sample);
    int columns =
        sample.stream().filter(r -> r.width() == width).mapToInt(Row::filledCells).max().orElse(0);
    List<Row> table = sample.stream().dropWhile(row -> isTitle(row, width, columns)).toList();
    if (table.isEmpty()) {
      return new Layout(separator, 0, width, false);
    }
    int named = table.get(0).usedWidth();
    boolean regular =
        named > 1 && table.stream().allMatch(r -> r.usedWidth() <= named && named <= r.width());
    return new Layout(separator, table.get(0).line(), width, regular);
  }

  /** A row that only lacks a name or two is no title: it is a header to complain of. */
  private static boolean isTitle(Row row, int width, int columns) {
    int filled = row.filledCells();
    boolean comment = row.cells().get(0).startsWith("#") && row.width() != width;
    return comment || (filled == 1 && columns > 1) || filled * 2 < columns;
  }

  private static int commonestWidth(List<Row> sample) {
    Optional<Map.Entry<Integer, Long>> commonest =
        sample.stream().collect(groupingBy(Row::width, counting())).entrySet().stream()
            .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey));
    return commonest.map(Map.Entry::getKey).orElse(0);
  }

  /** The first rows that are not empty, as far as they can be read with this separator. */
  private static List<Row> sample(char separator, String start) throws IOException {
    List<Row> sample = new ArrayList<>();
    var rows = new Rows(separator, start, () -> "");
    try {
      for (Row row = rows.next(); row != null && sample.size() < SAMPLED_ROWS; row = rows.next()) {
        if (!row.isEmpty()) {
          sample.add(row);
        }
      }
      return sample;
    } catch (FormatException e) {
      // If this is the file's separator, reading the file reports the fault.
      return sample;
    }
  }

  private static void requireClearWinner(Layout first, Layout second) throws FormatException {
    if (second.regular && first.headerLine == second.headerLine) {
      throw new FormatException(
          "Line %s and the rows below it could be separated by %s or by %s. Say which in a first line such as sep=%s"
              .formatted(
                  first.headerLine,
                  first.separatorName(),
                  second.separatorName(),
                  first.separator));
    }
  }

  private String separatorName() {
    return SEPARATOR_NAMES.get(SEPARATORS.indexOf(separator));
  }
}
