package org.latchkey.demo.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class MessagesTest {
  static final List<String> FOLDERS = List.of("web", "shop", "tour");

  @ParameterizedTest
  @FieldSource("FOLDERS")
  void everyLanguageHasTheSameMessagesWithTheSameArguments(String folder) {
    for (Language language : Language.values()) {
      assertThat(arguments(language, folder)).isEqualTo(arguments(Language.EN, folder));
      assertThat(new Messages(language, folder).byKey().values())
          .as("MessageFormat swallows a straight apostrophe")
          .noneMatch(message -> message.isBlank() || message.contains("'"));
    }
  }

  /** Mustache would leave a gap without a word. */
  @ParameterizedTest
  @FieldSource("FOLDERS")
  void templatesUseMessagesThatExistAndTakeNoArgument(String folder) throws IOException {
    Map<String, Set<String>> messages = arguments(Language.EN, "web", folder);

    assertThat(matches("\\{\\{text\\.(.+?)}}", read("resources/" + folder, ".html")))
        .isNotEmpty()
        .allSatisfy(key -> assertThat(messages).containsEntry(key, Set.of()));
  }

  @ParameterizedTest
  @FieldSource("FOLDERS")
  void templatesHoldNoWordsOfTheirOwnAndEscapeAllValues(String folder) throws IOException {
    String templates = read("resources/" + folder, ".html");

    assertThat(templates).doesNotContain("{{{", "{{&");
    assertThat(templates.replaceAll("(?s)<pre.*?</pre>|\\{\\{.*?}}", "").replaceAll("<[^>]*>", ""))
        .doesNotContainPattern("\\p{L}");
  }

  @ParameterizedTest
  @FieldSource("FOLDERS")
  void everyProblemHasItsWords(String folder) throws IOException {
    String code = read("java/org/latchkey/demo/internal/" + folder, ".java");

    assertThat(matches("\"((?:title|problem)\\.\\w+)\"", code))
        .isNotEmpty()
        .isSubsetOf(arguments(Language.EN, "web", folder).keySet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "de-AT,de;q=0.9,en;q=0.8 | DE",
        "fr, DE;q=0.5            | DE",
        "de;q=0.4, en-GB         | EN",
        "de;q=0                  | EN",
        "fr                      | EN",
        "*                       | EN",
        "de;q=x                  | EN",
        "-                       | EN",
        "                        | EN"
      })
  void languageIsTheBrowsersFavourite(String header, Language language) {
    assertThat(Language.preferredBy(header)).isEqualTo(language);
  }

  @Property(seed = "1", tries = 500)
  void anyHeaderGivesALanguage(
      @ForAll @Chars({'d', 'e', 'n', '-', ',', ';', 'q', '=', '0', '.', '*', ' '}) String header) {
    assertThat(Language.preferredBy(header)).isNotNull();
  }

  private static Map<String, Set<String>> arguments(Language language, String... folders) {
    Map<String, Set<String>> arguments = new TreeMap<>();
    new Messages(language, folders)
        .byKey()
        .forEach((key, message) -> arguments.put(key, matches("\\{(\\d)}", message)));
    return arguments;
  }

  private static Set<String> matches(String pattern, String text) {
    return new TreeSet<>(
        Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList());
  }

  private static String read(String folder, String ending) throws IOException {
    var all = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("src/main", folder))) {
      for (Path file : files.filter(each -> each.toString().endsWith(ending)).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }
}
