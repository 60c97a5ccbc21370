package org.latchkey.tests.credentials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.latchkey.tests.story.Keycloak;

/** All that a deed leaves behind: new or changed rows in any table, log lines, and its messages. */
record Traces(String text) {
  /** Long enough to be an identifier, and longer than a time in milliseconds. */
  private static final Pattern WORD = Pattern.compile("[\\w+/-]{16,}");

  private static final Pattern ENCODED_JSON = Pattern.compile("eyJ[\\w-]+");

  static Traces of(Keycloak keycloak, Supplier<List<String>> deed) {
    Set<String> before = allRows(keycloak);
    int logLength = keycloak.log().length();

    String messages = String.join("\n", deed.get());

    Set<String> rows = allRows(keycloak);
    rows.removeAll(before);
    String text = messages + "\n" + rows + "\n" + keycloak.log().substring(logLength);
    return new Traces(text + "\n" + decoded(text));
  }

  /** The identifiers that both have and the third lacks, and that so tell them apart from it. */
  Set<String> linksTo(Traces other, Traces stranger) {
    Set<String> shared = new HashSet<>(words());
    shared.retainAll(other.words());
    shared.removeAll(stranger.words());
    return shared;
  }

  private Set<String> words() {
    return WORD.matcher(text).results().map(MatchResult::group).collect(toSet());
  }

  private static String decoded(String text) {
    return ENCODED_JSON
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .map(part -> part.length() % 4 == 1 ? part.substring(0, part.length() - 1) : part)
        .map(part -> new String(Base64.getUrlDecoder().decode(part), UTF_8))
        .collect(joining("\n"));
  }

  private static Set<String> allRows(Keycloak keycloak) {
    String everything =
        keycloak.sql("select tablename from pg_tables where schemaname = 'public'").stream()
            .map(row -> "select cast(t as text) from " + row.elements().next().asText() + " t")
            .collect(joining(" union all "));
    return keycloak.sql(everything).stream()
        .map(row -> row.elements().next().asText())
        .collect(toSet());
  }
}
