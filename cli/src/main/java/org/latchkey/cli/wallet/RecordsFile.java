package org.latchkey.cli.wallet;

import java.nio.file.Path;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Records;

/** A user's file of behaviour records. */
final class RecordsFile {
  /** UTF-32 takes four bytes for what is sent as one. */
  private static final int MAX_BYTES = 4 * Records.MAX_BYTES + 4;

  private RecordsFile() {}

  /** Its text. A fault is found here, before anyone is asked for a PIN or an approval. */
  static String read(Path file) {
    String text = TextFile.read(file, MAX_BYTES);
    try {
      Records.parse(text);
    } catch (BadRecord e) {
      throw Failure.unreadable("bad_records", file + ": " + e.getMessage());
    }
    return text;
  }
}
