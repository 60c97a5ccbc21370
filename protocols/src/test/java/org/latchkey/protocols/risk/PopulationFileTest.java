package org.latchkey.protocols.risk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.FormatException;

class PopulationFileTest {
  private static final String CLEAN = "age,town,pet\n39,Rome,cat\n40,Oslo,cat\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Our people\n" + CLEAN,
        "Our people; all of them,,\n,,\n" + CLEAN,
        "# Exported: Monday, noon\n# Source: us\n" + CLEAN,
        "Our people, 2024\nage;town;pet\n39;Rome;cat\n40;Oslo;cat",
        "\uFEFF\"SEP=:\"\r\nage:town:pet\r\n39:Rome:cat\r\n40:Oslo:cat",
        "age,town,pet\n(years),,-\n39,Rome,cat\n40,Oslo,cat",
        "age,town,pet,\n39,Rome,cat\n40,Oslo,cat,\n,,,\n",
        "age,town,pet\n39,Rome,cat,\n40,Oslo,cat,",
        "age,,town,pet\n39,,Rome,cat\n40,,Oslo,cat",
        "\"\",age,town,pet\n1,39,Rome,cat\n2,40,Oslo,cat",
        "pet|AGE|Town\ncat|39|Rome\ncat|40|Oslo",
        "age,town,pet\n39,Rome,cat\n\uFEFFage,town,pet\n40,Oslo,cat",
      })
  void fileAsPeopleSaveItGivesTheCleanResult(String saved) throws Exception {
    assertThat(priors(Tables.read(saved))).isEqualTo(priors(Tables.read(CLEAN)));
  }

  @Test
  void commasInsideCellsDoNotOutvoteTheHeadersSeparator() throws Exception {
    Population population = Tables.read("name;town\nA, B, C;Rome\nD, E, F;Oslo\n").population();

    assertThat(population.attributes()).containsExactly("name", "town");
  }

  @Test
  void guessesAreNoted() throws Exception {
    byte[] file = "Title\n\nage,town\n-,-\n39,Köln\n".getBytes(ISO_8859_1);

    assertThat(Tables.read(CLEAN).notes()).isEmpty();
    assertThat(Tables.read(file).notes())
        .containsExactly(
            "What stands above line 3 was skipped as a title.",
            "Line 4 was skipped, since it has only dashes or units.",
            "The file is not UTF-8, and was read as Windows-1252.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-8", "UTF-16LE"})
  void textBeyondAsciiMayBeginLateAndCrossBlocks(String charset) throws Exception {
    String text = "a,b\r\n" + "x,y\r\n".repeat(60_000) + "€é,yz\r\n".repeat(30_000) + "é,é";
    Population population = Tables.read(text.getBytes(charset)).population();

    assertThat(population.assess(Map.of("a", "€é")).anonymitySet()).isEqualTo(30_000);
    assertThat(population.assess(Map.of("b", "é")).anonymitySet()).isOne();
  }

  @Test
  void everyMemberOfAGzipFileIsReadHoweverItArrives() throws Exception {
    var upload =
        new SequenceInputStream(
            new ByteArrayInputStream(Tables.gzip(CLEAN.getBytes(UTF_8))),
            new ByteArrayInputStream(Tables.gzip("41,Bern,dog\n".getBytes(UTF_8))));

    assertThat(priors(PopulationFile.read(upload)).population()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20, 50})
  void gzipFileCutShortIsRefused(int length) throws Exception {
    byte[] cut = Arrays.copyOf(Tables.gzip(CLEAN.getBytes(UTF_8)), length);

    assertRefused(() -> Tables.read(cut), "damaged or cut short");
  }

  /** Each character stands for one byte. */
  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "The file is empty"),
        arguments(" \n,,\n", "The file is empty"),
        arguments("\nage,town\n\n", "no rows below the header in line 2"),
        arguments("39,Rome\n40,Oslo\n", "Line 1 begins with a number"),
        arguments("age,town,Age\n1,2,3\n", "Line 1 gives columns 1 and 3 the same name"),
        arguments("a;b,c\n1;2,3\n", "Line 1 and the rows below it could be separated by commas or"),
        arguments(CLEAN + "41,Bern\n", "Line 4 has 2 cells, but the header in line 1 has 3"),
        arguments(CLEAN + "41,Bern, CH,\n", "Line 4 has 4 cells"),
        arguments("a,b\nx,1,5\ny,2,5\n", "Line 2 has 3 cells"),
        arguments("sep=;\r\na;b\r\n\"x\r\ny\";1\r\nz\r\n", "Line 5 has 1 cell,"),
        arguments("a,,c\nx,y,z\n", "Line 2 has a value in column 2"),
        arguments(CLEAN + "Total,2,2\n", "Line 4 looks like a row of totals"),
        arguments(
            CLEAN + "41,\"Bern,dog\n42,Kiev,cat\n", "Line 4 opens a quote that is not closed."),
        arguments(CLEAN + "41,\"Bern\" CH,dog\n", "Line 4 has a quoted cell with text after"),
        arguments(CLEAN + "41,Köln,x\n42,KÃ¶ln,x\n", "By line 5 the file reads partly as UTF-8"),
        arguments(CLEAN + "41,KÃ¶ln,x\n42,Köln,x\n", "By line 5 the file reads partly as UTF-8"),
        arguments(CLEAN + "41,Köln,é\200\240\n", "By line 4 the file reads partly as UTF-8"),
        arguments(CLEAN + "41,K\201ln,x\n", "Line 4 is not UTF-8 text"),
        arguments("ÿþa\0\n\0b", "Line 2 is not UTF-16LE text"),
        arguments(CLEAN + "\0", "Line 4 has a zero byte"),
        arguments("PK\3\4", "a workbook or a ZIP archive"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void faultIsNamedWithItsLine(String bytes, String cause) {
    assertRefused(() -> Tables.read(bytes.getBytes(ISO_8859_1)), cause);
  }

  static Stream<Arguments> endlessFiles() {
    return Stream.of(
        arguments("a\n", "x", "Line 2 passes the limit of 4,096 characters in a cell"),
        arguments("a\n", " ", "Line 2 passes the limit of 4,096 characters in a cell"),
        arguments("a\n\"", "x\n", "Line 2 opens a quote that is not closed within the limit"),
        arguments("a", ",", "Line 1 passes the limit of 1,000 columns"),
        arguments("a\n", "x\n", "Line 1002 passes the limit of 1,000 rows"),
        arguments("a\n", "\n", "Line 1002 passes the limit of 1,000 rows without a person"),
        arguments("a,b,c\n", "x,y,z\n", "Line 668 passes the limit of 2,000 cells"),
        arguments("a\n", "x".repeat(2_000) + "\n", "passes the limit of 1,000,000 bytes"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("endlessFiles")
  void readingStopsAtALimit(String start, String repeated, String cause) {
    var endless =
        new InputStream() {
          private int position;

          @Override
          public int read() {
            int at = position++ - start.length();
            return at < 0 ? start.charAt(position - 1) : repeated.charAt(at % repeated.length());
          }
        };
    var limits = new Limits(1_000_000, 1_000, 2_000, 10, 5_000);

    assertRefused(() -> new TableReader(endless, limits).read(), cause);
  }

  @Test
  void distinctValuesAreLimitedInNumberAndLength() throws Exception {
    assertThat(priors(readClean(new Limits(CLEAN.length(), 2, 6, 5, 15))).population())
        .isEqualTo(2);
    assertRefused(() -> readClean(new Limits(99, 2, 6, 4, 15)), "4 distinct values");
    assertRefused(() -> readClean(new Limits(99, 2, 6, 5, 14)), "14 characters in distinct values");
  }

  private static PopulationFile readClean(Limits limits) throws Exception {
    return new TableReader(new ByteArrayInputStream(CLEAN.getBytes(UTF_8)), limits).read();
  }

  private static Assessment priors(PopulationFile file) {
    return file.population().assess(Map.of());
  }

  private static void assertRefused(ThrowingCallable reading, String cause) {
    assertThatThrownBy(reading).isInstanceOf(FormatException.class).hasMessageContaining(cause);
  }
}
