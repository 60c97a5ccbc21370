package org.latchkey.cli.internal;

import static org.latchkey.protocols.internal.Unicode.charsetOf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;

/** The one place that reads a user's text file, however their editor saved it. */
public final class TextFile {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFile() {}

  /**
   * The file's text, without a byte-order mark and with every line ending in LF.
   *
   * @throws Failure if it is missing, larger than {@code maxBytes}, or not Unicode text
   */
  public static String read(Path file, int maxBytes) {
    return decode(readBytes(file, maxBytes), file.toString());
  }

  /** As {@link #read}, for a file that may not be text. */
  public static byte[] readBytes(Path file, int maxBytes) {
    byte[] bytes;
    try (InputStream in = open(file)) {
      bytes = in.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    if (bytes.length > maxBytes) {
      throw Failure.unreadable(file + " is larger than the limit of " + maxBytes + " bytes.");
    }
    return bytes;
  }

  /**
   * Hands over each line that is not blank, with its number, and holds only that line in memory.
   *
   * @throws Failure if the file is missing, not Unicode text, or has a line that is too long
   */
  public static void forEachLine(Path file, int maxLineLength, ObjLongConsumer<String> action) {
    try (InputStream raw = open(file)) {
      byte[] start = raw.readNBytes(4);
      Charset charset = charsetOf(start);
      var in = new SequenceInputStream(new ByteArrayInputStream(start), raw);
      var lines = new Lines(file, new InputStreamReader(in, charset.newDecoder()), maxLineLength);
      try {
        lines.forEach(action);
      } catch (CharacterCodingException e) {
        throw notText(file.toString(), charset);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** For a format that decodes its own bytes. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw Failure.unreadable(file + " is a folder, not a file.");
    }
    return Files.newInputStream(file);
  }

  public static Failure unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return Failure.unreadable("There is no file " + file + ".");
    }
    if (cause instanceof AccessDeniedException) {
      return Failure.unreadable("You have no permission to read " + file + ".");
    }
    return Failure.unreadable(file + " cannot be read: " + cause.getMessage());
  }

  private static Failure notText(String name, Charset charset) {
    return Failure.unreadable(name + " is not " + charset + " text. Save it as UTF-8.");
  }

  /** As {@link #read}, for bytes that were read already. */
  public static String decode(byte[] bytes, String name) {
    Charset charset = charsetOf(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw notText(name, charset);
    }
    if (text.indexOf(0) >= 0) {
      throw Failure.unreadable(name + " is not a text file.");
    }
    String unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }
}
