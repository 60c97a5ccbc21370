package org.latchkey.protocols.uaf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bouncycastle.util.Arrays.concatenate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.util.Pack;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;

/** One tag-length-value element, as a view of the bytes received. Integers are little-endian. */
final class Tlv {
  private static final int HEADER = 4;
  private static final int MAX_VALUE = 0xFFFF;

  private final byte[] source;
  private final int start;
  private final int end;

  private Tlv(byte[] source, int start, int limit) throws FormatException {
    if (limit - start < HEADER) {
      throw new FormatException("The assertion is cut short inside a tag or length");
    }
    this.source = source;
    this.start = start;
    this.end = start + HEADER + unsigned16(source, start + 2);
    if (end > limit) {
      throw error("is longer than what contains it, so the assertion is cut short or damaged");
    }
  }

  /** The element that makes up an assertion. */
  static Tlv parse(Bytes assertion, Defects defects) throws FormatException {
    Tlv root = new Tlv(assertion.toArray(), 0, assertion.length());
    if (root.end < assertion.length()) {
      defects.add("Bytes follow the end of " + root.name());
    }
    return root;
  }

  /** Writes an element whose value is the parts in a row. */
  static byte[] encode(Tag tag, byte[]... parts) {
    byte[] value = join(parts);
    if (value.length > MAX_VALUE) {
      throw new IllegalArgumentException(tag + " holds at most " + MAX_VALUE + " bytes");
    }
    return join(encodeInteger(tag.code(), 2), encodeInteger(value.length, 2), value);
  }

  static byte[] join(byte[]... parts) {
    return concatenate(parts);
  }

  static byte[] encodeInteger(long value, int length) {
    return Arrays.copyOf(Pack.longToLittleEndian(value), length);
  }

  private static int unsigned16(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
  }

  int code() {
    return unsigned16(source, start);
  }

  boolean is(Tag tag) {
    return code() == tag.code();
  }

  String name() {
    return Tag.nameOf(code());
  }

  FormatException error(String problem) {
    return new FormatException(name() + " " + problem);
  }

  int length() {
    return end - start - HEADER;
  }

  /** Notes a value of the wrong length. */
  Tlv sized(int min, int max, Defects defects) {
    if (length() < min || length() > max) {
      String expected = min == max ? String.valueOf(min) : min + " to " + max;
      defects.add(name() + " has " + length() + " bytes, not " + expected);
    }
    return this;
  }

  Bytes value() {
    return Bytes.copyOf(Arrays.copyOfRange(source, start + HEADER, end));
  }

  String text() {
    return new String(source, start + HEADER, length(), UTF_8);
  }

  /** The element with its tag and length, which is what a signature covers. */
  Bytes whole() {
    return Bytes.copyOf(Arrays.copyOfRange(source, start, end));
  }

  /** The unsigned integer at that place in the value. */
  long integer(int offset, int length) throws FormatException {
    if (offset + length > length()) {
      throw error("is too short");
    }
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value << 8 | (source[start + HEADER + offset + i] & 0xFF);
    }
    return value;
  }

  /**
   * The elements directly inside this one. Each field is read from its own parent, so an unsigned
   * copy elsewhere can never stand in for a signed one.
   */
  Members members(Set<Tag> allowed, Defects defects) throws FormatException {
    List<Tlv> members = new ArrayList<>();
    Set<Tag> seen = EnumSet.noneOf(Tag.class);
    int at = start + HEADER;
    while (at < end) {
      Tlv member = new Tlv(source, at, end);
      at = member.end;
      Optional<Tag> tag = Tag.fromCode(member.code()).filter(allowed::contains);
      if (tag.isPresent()) {
        members.add(member);
        if (!seen.add(tag.get()) && !tag.get().mayRepeat()) {
          defects.add(name() + " repeats " + member.name());
        }
      } else if (Tag.isCritical(member.code())) {
        defects.add(member.name() + " does not belong in " + name());
      }
    }
    return new Members(this, members);
  }

  /** The known elements of a composite, in their order. */
  record Members(Tlv parent, List<Tlv> elements) {
    Tlv one(Tag tag) throws FormatException {
      for (Tlv element : elements) {
        if (element.is(tag)) {
          return element;
        }
      }
      throw parent.error("has no " + tag);
    }

    List<Tlv> all(Tag tag) {
      return elements.stream().filter(element -> element.is(tag)).toList();
    }
  }
}
