package org.latchkey.cli.inspect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.TextFile;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.passport.ChipFiles;

/** A folder with a chip's files: {@code EF_SOD.bin} and {@code DG<n>.bin}, in any letter case. */
final class ChipFolder {
  private static final Pattern NAME = Pattern.compile("(?i)(?:EF_SOD|DG0?([1-9]\\d?))\\.bin");
  private static final int SECURITY_OBJECT = 0;

  private ChipFolder() {}

  static ChipFiles read(Path folder) {
    Map<Integer, Bytes> files = new HashMap<>();
    for (Path file : list(folder)) {
      Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
      if (name.matches()) {
        int number = name.group(1) == null ? SECURITY_OBJECT : Integer.parseInt(name.group(1));
        Bytes content = Bytes.copyOf(TextFile.readBytes(file, ChipFiles.MAX_FILE_BYTES));
        if (files.put(number, content) != null) {
          throw Failure.unreadable(file + " is there twice, in two spellings. Remove one.");
        }
      }
    }
    Bytes securityObject = files.remove(SECURITY_OBJECT);
    if (securityObject == null) {
      throw Failure.unreadable("There is no EF_SOD.bin in " + folder + ".");
    }
    return new ChipFiles(securityObject, files);
  }

  private static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw Failure.unreadable(folder + " is not a folder. Name the one that holds EF_SOD.bin.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      throw Failure.unreadable("The folder " + folder + " cannot be listed.");
    }
  }
}
