package org.latchkey.protocols.risk;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.latchkey.protocols.FormatException;

/**
 * A CSV file of people, read as a spreadsheet or a database saved it.
 *
 * @param notes a sentence for each guess that reading took, for whoever supplied the file. They
 *     repeat no text from it
 */
public record PopulationFile(Population population, List<String> notes) {
  /** The largest file, packed or unpacked. A caller that knows the size can refuse at once. */
  public static final long MAX_BYTES = 2_000_000_000L;

  public PopulationFile {
    notes = List.copyOf(notes);
  }

  /**
   * Reads the stream once, in time linear in its size, and leaves it open.
   *
   * @throws FormatException if the file is ambiguous, ragged, damaged or past a limit
   * @throws IOException if the stream fails
   */
  public static PopulationFile read(InputStream in) throws IOException, FormatException {
    return new TableReader(in, Limits.STANDARD).read();
  }
}
