package org.latchkey.demo.internal.web;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The languages that have message bundles. */
public enum Language {
  EN,
  DE;

  private static final int MAX_HEADER_LENGTH = 256;
  private static final List<String> TAGS = Arrays.stream(values()).map(Language::tag).toList();

  /** The best for an {@code Accept-Language} header. English, if it fits none or is malformed. */
  static Language preferredBy(@Nullable String header) {
    if (header == null || header.length() > MAX_HEADER_LENGTH) {
      return EN;
    }
    try {
      String tag = Locale.lookupTag(Locale.LanguageRange.parse(header), TAGS);
      return tag == null ? EN : values()[TAGS.indexOf(tag)];
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      // The JDK's parser throws the second for a range of hyphens alone.
      return EN;
    }
  }

  String tag() {
    return name().toLowerCase(Locale.ROOT);
  }
}
