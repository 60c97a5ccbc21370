package org.latchkey.wallet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.latchkey.wallet.internal.Json;

/** What a showing's request calls its issuers. A name serves only beside its URL. */
final class Issuers {
  private static final int MAX_ISSUERS = 256;
  private static final int MAX_URL = 2048;
  private static final Pattern ASCII_URL = Pattern.compile("https?://[!-~]+");

  private final Map<String, String> names = new HashMap<>();

  Issuers(RealmClient verifier, Opened request) {
    List<Json> entries = request.members().optionalObjects("issuers");
    if (entries.size() > MAX_ISSUERS) {
      throw verifier.badReply("it names more than " + MAX_ISSUERS + " issuers");
    }
    entries.forEach(entry -> names.putIfAbsent(url(entry, "url"), Opened.name(entry, "name")));
  }

  /** In ASCII, so that no invisible character makes it pass for another. */
  static String url(Json holder, String member) {
    return holder.value(
        member,
        "a URL of at most " + MAX_URL + " ASCII characters",
        url -> {
          if (url.length() > MAX_URL || !ASCII_URL.matcher(url).matches()) {
            throw new IllegalArgumentException();
          }
          return url;
        });
  }

  String describe(String url) {
    return names.containsKey(url) ? names.get(url) + " at " + url : url;
  }
}
