package org.latchkey.tests.bench.behaviour;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** A gzipped CSV file with a header and no quoting. */
record Table(List<String> header, List<String[]> rows) {
  static Table read(Path file) throws IOException {
    try (var in = new GZIPInputStream(Files.newInputStream(file));
        var reader = new BufferedReader(new InputStreamReader(in, UTF_8))) {
      String header = Objects.requireNonNull(reader.readLine(), file + " is empty");
      return new Table(
          List.of(header.split(",", -1)), reader.lines().map(row -> row.split(",", -1)).toList());
    }
  }

  String cell(String[] row, String column) {
    return row[header.indexOf(column)];
  }

  int integer(String[] row, String column) {
    return (int) Double.parseDouble(cell(row, column));
  }
}
