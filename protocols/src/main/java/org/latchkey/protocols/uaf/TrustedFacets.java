package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.latchkey.protocols.internal.Json;

/** The apps and web origins that may use an appID's keys. This binds honest clients only. */
public final class TrustedFacets {
  /** The type with which the list must be served at the appID. */
  public static final String CONTENT_TYPE = "application/fido.trusted-apps+json";

  private static final Pattern WEB_ORIGIN = Pattern.compile("(?i)https?://[^/?#]+/?");

  private final Set<String> ids;

  private TrustedFacets(Set<String> ids) {
    this.ids = ids;
  }

  /** From facet ids such as {@code https://id.example} or {@code ios:bundle-id:org.example.app}. */
  public static TrustedFacets of(Collection<String> facetIds) {
    return new TrustedFacets(
        facetIds.stream()
            .map(TrustedFacets::canonical)
            .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  /**
   * Web origins match whatever their case, default port or final slash; other ids match exactly.
   */
  public boolean trusts(String facetId) {
    return ids.contains(canonical(facetId));
  }

  private static String canonical(String facetId) {
    if (!WEB_ORIGIN.matcher(facetId).matches()) {
      return facetId;
    }
    String origin = withoutEnd(facetId.toLowerCase(Locale.ROOT), "/");
    return withoutEnd(origin, origin.startsWith("https:") ? ":443" : ":80");
  }

  private static String withoutEnd(String text, String end) {
    return text.endsWith(end) ? text.substring(0, text.length() - end.length()) : text;
  }

  /** The list to serve at the appID, with an entry for each version. */
  public String toJson() {
    ObjectNode document = Json.newObject();
    ArrayNode entries = document.putArray("trustedFacets");
    for (Version version : Version.values()) {
      ObjectNode entry = entries.addObject().set("version", version.toJson());
      ids.forEach(entry.putArray("ids")::add);
    }
    return document.toString();
  }
}
