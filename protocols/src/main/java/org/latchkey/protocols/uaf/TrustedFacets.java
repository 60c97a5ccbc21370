package org.latchkey.protocols.uaf;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/** The apps and web origins that may use an appID's keys. This binds honest clients only. */
public final class TrustedFacets {
  /** The type with which the list must be served at the appID. */
  public static final String CONTENT_TYPE = "application/fido.trusted-apps+json";

  private static final Pattern WEB_ORIGIN = Pattern.compile("(?i)https?://[^/?#]+/?");
  private static final Pattern HTTPS_ORIGIN = Pattern.compile("https://([a-z0-9.-]+)(:\\d+)?/?");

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
   * Reads the list at an appID as a client must: the entry of the message's version, less the ids
   * that are neither an app's nor an https origin within the appID's domain.
   *
   * @param domain the appID's registrable domain or, without a list of public suffixes, its host
   */
  public static TrustedFacets parse(String list, Version version, String domain)
      throws FormatException {
    Json entries = Json.parse("facets", list, Limits.RESPONSE).get("trustedFacets");
    for (Json entry : entries.list(Json::object)) {
      if (Version.read(entry.get("version")).equals(Optional.of(version))) {
        List<String> ids = entry.get("ids").list(Json::string);
        return of(ids.stream().filter(id -> isAllowedIn(domain, id)).toList());
      }
    }
    throw entries.error("has no entry for version " + version);
  }

  private static boolean isAllowedIn(String domain, String facetId) {
    Matcher origin = HTTPS_ORIGIN.matcher(facetId.toLowerCase(Locale.ROOT));
    return origin.matches()
        ? ("." + origin.group(1)).endsWith("." + domain.toLowerCase(Locale.ROOT))
        : facetId.startsWith("android:") || facetId.startsWith("ios:");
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
