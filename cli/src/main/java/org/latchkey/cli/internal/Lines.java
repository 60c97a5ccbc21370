package org.latchkey.cli.internal;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;

/** Splits text into lines as a BufferedReader does, but refuses one too long to hold. */
record Lines(Path file, Reader reader, int maxLength) {
  void forEach(ObjLongConsumer<String> action) throws IOException {
    char[] buffer = new char[1 << 16];
    var line = new StringBuilder();
    long number = 1;
    char previous = 0;
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      for (int i = 0; i < count; i++) {
        char next = buffer[i];
        if (next == '\r' || (next == '\n' && previous != '\r')) {
          handOver(line, number++, action);
        } else if (next == 0) {
          throw Failure.unreadable(file + " is not a text file.");
        } else if (line.length() == maxLength) {
          throw Failure.unreadable(
              file + ": line " + number + " is longer than " + maxLength + " characters.");
        } else if (next != '\n' && (next != '\uFEFF' || !line.isEmpty())) {
          line.append(next);
        }
        previous = next;
      }
    }
    handOver(line, number, action);
  }

  private static void handOver(StringBuilder line, long number, ObjLongConsumer<String> action) {
    String text = line.toString();
    line.setLength(0);
    if (!text.isBlank()) {
      action.accept(text, number);
    }
  }
}
