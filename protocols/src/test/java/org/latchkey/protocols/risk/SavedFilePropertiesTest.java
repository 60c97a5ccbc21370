package org.latchkey.protocols.risk;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.latchkey.protocols.FormatException;

class SavedFilePropertiesTest {
  private static final List<String> NAMES = List.of("one", "two", "three");

  record Style(
      String separator,
      String lineEnd,
      String blank,
      String preamble,
      String charset,
      boolean quoteAll,
      boolean gzipped) {
    byte[] save(List<List<String>> rows) throws Exception {
      String text = preamble + row(NAMES) + rows.stream().map(this::row).collect(joining());
      String mark = charset.equals("UTF-8") && quoteAll ? "\uFEFF" : "";
      byte[] bytes = (mark + text.replace("\n", lineEnd)).getBytes(charset);
      return gzipped ? Tables.gzip(bytes) : bytes;
    }

    private String row(List<String> cells) {
      return cells.stream().map(this::cell).collect(joining(separator, "", "\n"));
    }

    private String cell(String text) {
      boolean quoted =
          quoteAll || text.contains(separator) || text.contains("\n") || text.startsWith("\"");
      return blank + (quoted ? '"' + text.replace("\"", "\"\"") + '"' : text) + blank;
    }
  }

  @Property(seed = "1", tries = 300)
  void countsAreThoseOfTheRowsHoweverTheyWereSaved(
      @ForAll("tables") List<List<String>> rows, @ForAll("styles") Style style) throws Exception {
    Population population = Tables.read(style.save(rows)).population();

    assertThat(population.attributes()).isEqualTo(NAMES);
    for (List<String> row : rows) {
      List<String> thirds =
          rows.stream()
              .filter(other -> other.subList(0, 2).equals(row.subList(0, 2)))
              .map(other -> other.get(2))
              .toList();
      Assessment assessment = population.assess(Map.of("one", row.get(0), "two", row.get(1)));

      assertThat(assessment.population()).isEqualTo(rows.size());
      assertThat(assessment.anonymitySet()).isEqualTo(thirds.size());
      assertThat(assessment.inferences().get(0).value()).isIn(thirds);
    }
  }

  @Property(seed = "1", tries = 500)
  void damagedFileIsReadOrRefusedInASentence(
      @ForAll("tables") List<List<String>> rows,
      @ForAll("styles") Style style,
      @ForAll int position,
      @ForAll("damage") byte damage)
      throws Exception {
    byte[] file = style.save(rows);
    file[Math.floorMod(position, file.length)] = damage;
    try {
      assertThat(Tables.read(file).population().assess(Map.of()).anonymitySet()).isPositive();
    } catch (FormatException e) {
      assertThat(e.problem()).matches("(Line \\d+|By line \\d+|The|There) .*");
    }
  }

  @Provide
  Arbitrary<List<List<String>>> tables() {
    // Not é with €: their bytes in Windows-1252 can spell UTF-8, which is refused as ambiguous.
    Arbitrary<String> cells =
        Arbitraries.strings().withChars("a€ ,;|\t\n\"#").ofMaxLength(4).map(String::strip);
    return Combinators.combine(Arbitraries.of("x", "y"), cells.list().ofSize(2))
        .as(SavedFilePropertiesTest::prepend)
        .list()
        .ofMinSize(1)
        .ofMaxSize(12);
  }

  @Provide
  Arbitrary<Style> styles() {
    Arbitrary<Boolean> flags = Arbitraries.of(false, true);
    return Combinators.combine(
            Arbitraries.of(",", ";", "\t", "|"),
            Arbitraries.of("\n", "\r\n", "\r"),
            Arbitraries.of("", " ", "\u00A0"),
            Arbitraries.of("", "\n\n", "Our people\n\n"),
            Arbitraries.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252"),
            flags,
            flags)
        .as(Style::new);
  }

  @Provide
  Arbitrary<Byte> damage() {
    return Arbitraries.oneOf(
        Arbitraries.bytes(), Arbitraries.of('"', ',', '\n').map(c -> (byte) c.charValue()));
  }

  private static List<String> prepend(String first, List<String> rest) {
    List<String> row = new ArrayList<>(rest);
    row.add(0, first);
    return row;
  }
}
