package org.latchkey.protocols.passport;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.latchkey.protocols.Bytes;

/**
 * An element of BER-TLV as smart cards write it. ASN.1 parsers refuse tags such as {@code 5F0E},
 * whose number would fit in one byte.
 */
record Tlv(int tag, Bytes value) {
  private static final int MAX_DEPTH = 24;
  private static final int CONSTRUCTED = 0x20;
  private static final int INDEFINITE = -1;

  /** The value of a file that is one element with this tag. */
  static Bytes unwrap(String name, int tag, Bytes file) throws CheckFailed {
    if (file.isEmpty() || Byte.toUnsignedInt(file.toArray()[0]) != tag) {
      throw Refusal.MALFORMED.because("%s does not begin with the tag %02X".formatted(name, tag));
    }
    ByteBuffer in = ByteBuffer.wrap(file.toArray());
    Tlv element = read(name, in);
    if (in.hasRemaining()) {
      throw Refusal.MALFORMED.because(name + " goes on after its end");
    }
    return element.value();
  }

  /** Elements that follow one another. */
  static List<Tlv> readAll(String name, Bytes elements) throws CheckFailed {
    ByteBuffer in = ByteBuffer.wrap(elements.toArray());
    List<Tlv> all = new ArrayList<>();
    while (in.hasRemaining()) {
      all.add(read(name, in));
    }
    return all;
  }

  /** Walks nested elements and builds nothing, so that a real parser gets only modest input. */
  static void checkLimits(String name, Bytes elements, int maxElements) throws CheckFailed {
    if (count(name, ByteBuffer.wrap(elements.toArray()), false, 0) > maxElements) {
      throw Refusal.TOO_LARGE.because(name + " has over " + maxElements + " elements");
    }
  }

  private static int count(String name, ByteBuffer in, boolean untilEndMark, int depth)
      throws CheckFailed {
    if (depth > MAX_DEPTH) {
      throw Refusal.TOO_LARGE.because(name + " is nested over " + MAX_DEPTH + " deep");
    }
    int count = 0;
    while (untilEndMark || in.hasRemaining()) {
      int first = next(name, in);
      int tag = tag(name, first, in);
      int length = length(name, in);
      if (untilEndMark && tag == 0 && length == 0) {
        break;
      }
      count++;
      if (length == INDEFINITE) {
        count += count(name, in, true, depth + 1);
      } else {
        if ((first & CONSTRUCTED) != 0) {
          count += count(name, in.slice(in.position(), length), false, depth + 1);
        }
        in.position(in.position() + length);
      }
    }
    return count;
  }

  private static Tlv read(String name, ByteBuffer in) throws CheckFailed {
    int tag = tag(name, next(name, in), in);
    int length = length(name, in);
    if (length == INDEFINITE) {
      throw Refusal.MALFORMED.because(name + " has an element without a length");
    }
    byte[] value = new byte[length];
    in.get(value);
    return new Tlv(tag, Bytes.copyOf(value));
  }

  private static int tag(String name, int first, ByteBuffer in) throws CheckFailed {
    if ((first & 0x1F) != 0x1F) {
      return first;
    }
    int second = next(name, in);
    if (second >= 0x80) {
      throw Refusal.MALFORMED.because(name + " has a tag of over two bytes");
    }
    return (first << 8) | second;
  }

  private static int length(String name, ByteBuffer in) throws CheckFailed {
    int first = next(name, in);
    if (first == 0x80) {
      return INDEFINITE;
    }
    long length = first < 0x80 ? first : 0;
    for (int more = first - 0x80; more > 0 && length <= in.remaining(); more--) {
      length = (length << 8) | next(name, in);
    }
    if (length > in.remaining()) {
      throw cutShort(name);
    }
    return (int) length;
  }

  private static int next(String name, ByteBuffer in) throws CheckFailed {
    if (!in.hasRemaining()) {
      throw cutShort(name);
    }
    return Byte.toUnsignedInt(in.get());
  }

  private static CheckFailed cutShort(String name) {
    return Refusal.MALFORMED.because(name + " is cut short");
  }
}
