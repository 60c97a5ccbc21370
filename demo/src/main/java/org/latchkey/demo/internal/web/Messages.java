package org.latchkey.demo.internal.web;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.MessageFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** A section's words in one language. They are plain text, never markup. */
public final class Messages {
  private final Map<String, String> patterns = new HashMap<>();

  /** Reads the bundle of each folder. A later one overrides an earlier. */
  Messages(Language language, String... folders) {
    for (String folder : folders) {
      var bundle = new Properties();
      String path = "/%s/messages_%s.properties".formatted(folder, language.tag());
      try {
        bundle.load(new StringReader(Resources.text(path).orElseThrow()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bundle.stringPropertyNames().forEach(key -> patterns.put(key, bundle.getProperty(key)));
    }
  }

  public String get(String key, String... arguments) {
    return find(key, arguments)
        .orElseThrow(() -> new IllegalArgumentException("There is no message " + key));
  }

  public Optional<String> find(String key, String... arguments) {
    return Optional.ofNullable(patterns.get(key))
        .map(pattern -> MessageFormat.format(pattern, (Object[]) arguments));
  }

  /** For templates, which use only the messages that take no argument. */
  Map<String, String> byKey() {
    return patterns;
  }
}
