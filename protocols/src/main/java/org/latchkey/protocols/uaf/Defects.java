package org.latchkey.protocols.uaf;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * The rules that a message breaks although it can still be read. A server refuses a message that
 * has any; an inspection lists them beside the content.
 */
final class Defects {
  private final Set<String> found = new LinkedHashSet<>();

  void add(String defect) {
    found.add(defect);
  }

  /** Notes why a member cannot be read, and goes on without it. */
  <T> Optional<T> member(Json parent, String name, Json.Reader<T> reader) {
    try {
      return Optional.of(reader.read(parent.get(name)));
    } catch (FormatException e) {
      add(e.problem());
      return Optional.empty();
    }
  }

  /** Decodes base64url, and notes the two ways in which real clients get it wrong. */
  Bytes base64Url(Json json, int maxLength) throws FormatException {
    String text = json.string();
    String unbroken = text.replace("\n", "").replace("\r", "");
    String urlSafe = unbroken.replace('+', '-').replace('/', '_');
    if (!unbroken.equals(text)) {
      add(json.error("has line breaks").problem());
    }
    if (!urlSafe.equals(unbroken)) {
      add(json.error("is in standard base64, not base64url").problem());
    }
    return json.withText(urlSafe).base64Url(1, maxLength);
  }

  List<String> all() {
    return List.copyOf(found);
  }

  void requireNone() throws FormatException {
    if (!found.isEmpty()) {
      throw new FormatException(found.iterator().next());
    }
  }
}
