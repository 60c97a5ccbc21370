package org.latchkey.protocols.risk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import org.latchkey.protocols.FormatException;

/** Population files in memory. */
final class Tables {
  private Tables() {}

  static PopulationFile read(byte[] file) throws IOException, FormatException {
    return PopulationFile.read(new ByteArrayInputStream(file));
  }

  static PopulationFile read(String text) throws IOException, FormatException {
    return read(text.getBytes(UTF_8));
  }

  static byte[] gzip(byte[] plain) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
