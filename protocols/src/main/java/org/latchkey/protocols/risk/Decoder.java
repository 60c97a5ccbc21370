package org.latchkey.protocols.risk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Unicode;

/**
 * Turns a file's bytes into text whose lines end in LF, in one pass. Windows-1252 cannot be told
 * from UTF-8 until the first byte beyond ASCII, which may be the file's last.
 */
final class Decoder implements Rows.Source {
  private static final int BLOCK = 1 << 16;
  private static final int SIGNATURE = 4;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final InputStream in;
  private final long maxBytes;
  private final CharsetDecoder unicode;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
  private final CharBuffer characters = CharBuffer.allocate(BLOCK);
  private long bytesRead;
  private boolean ended;
  private long line = 1;
  private boolean afterReturn;
  private boolean sawUnicode;
  private boolean sawWindows1252;

  Decoder(InputStream file, long maxBytes) throws IOException, FormatException {
    var packed = new Peekable(file);
    try {
      Peekable plain =
          packed.startsWith("1f8b") ? new Peekable(new GZIPInputStream(packed, BLOCK)) : packed;
      if (plain.startsWith("504b0304") || plain.startsWith("d0cf11e0")) {
        throw new FormatException("The file is a workbook or a ZIP archive. Save it as CSV.");
      }
      this.in = plain;
      this.unicode = Unicode.charsetOf(plain.peek()).newDecoder();
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
    this.maxBytes = maxBytes;
  }

  boolean sawWindows1252() {
    return sawWindows1252;
  }

  @Override
  public String nextBlock() throws IOException, FormatException {
    String block = "";
    while (block.isEmpty() && (bytes.hasRemaining() || !ended)) {
      CoderResult result = unicode.decode(bytes, characters.clear(), ended);
      block = decodedText();
      if (result.isError()) {
        block += windows1252(bytes.get());
      } else if (!ended) {
        refill();
      }
    }
    return block;
  }

  private void refill() throws IOException, FormatException {
    bytes.compact();
    int count;
    try {
      count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
    bytes.position(bytes.position() + count).flip();
    ended = count == 0;
    bytesRead += count;
    Limits.check(bytesRead, maxBytes, "bytes", line);
  }

  private String decodedText() throws FormatException {
    char[] text = characters.array();
    int length = 0;
    for (int i = 0; i < characters.position(); i++) {
      char c = text[i];
      if (c == 0) {
        throw new FormatException("Line " + line + " has a zero byte, so this is not a text file.");
      }
      if (c > Byte.MAX_VALUE) {
        sawUnicode = true;
        requireOneEncoding();
      }
      if (c == '\r' || (c == '\n' && !afterReturn)) {
        text[length++] = '\n';
        line++;
      } else if (c != '\n') {
        text[length++] = c;
      }
      afterReturn = c == '\r';
    }
    return new String(text, 0, length);
  }

  private String windows1252(byte malformed) throws FormatException {
    String character = new String(new byte[] {malformed}, WINDOWS_1252);
    if (!unicode.charset().equals(UTF_8) || character.equals("\uFFFD")) {
      throw new FormatException(
          "Line " + line + " is not " + unicode.charset() + " text. Save the file as UTF-8.");
    }
    sawWindows1252 = true;
    afterReturn = false;
    requireOneEncoding();
    return character;
  }

  private void requireOneEncoding() throws FormatException {
    if (sawUnicode && sawWindows1252) {
      throw new FormatException(
          "By line " + line + " the file reads partly as UTF-8 and partly not. Save it as UTF-8.");
    }
  }

  private static FormatException damaged(IOException cause) {
    return new FormatException("The gzip file is damaged or cut short.", cause);
  }

  private static final class Peekable extends PushbackInputStream {
    Peekable(InputStream in) {
      super(in, SIGNATURE);
    }

    byte[] peek() throws IOException {
      byte[] start = readNBytes(SIGNATURE);
      unread(start);
      return start;
    }

    boolean startsWith(String hex) throws IOException {
      return HexFormat.of().formatHex(peek()).startsWith(hex);
    }

    /** Told 0, as by a slow upload, GZIPInputStream would drop an archive's further members. */
    @Override
    public int available() {
      return 1;
    }
  }
}
