package org.latchkey.tests.theme;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latchkey.tests.server.Checkout;

/** Every message bundle of the extensions and the theme, in every language that it has. */
class MessagesTest {
  private static final String ENGLISH = "messages_en.properties";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\d}");
  private static final Pattern JARGON =
      Pattern.compile(
          "(?i)\\b(UAF|PABAC|FIDO|AAID|WebAuthn|Idemix|U-Prove|OIDC|realm|client|authenticator)\\b");

  static List<Path> bundles() throws IOException {
    var bundles = new ArrayList<Path>();
    try (Stream<Path> modules = Files.list(Checkout.file("pom.xml").getParent())) {
      for (Path resources : modules.map(module -> module.resolve("src/main/resources")).toList()) {
        bundles.addAll(bundlesIn(resources.resolve("theme-resources")));
        bundles.addAll(bundlesIn(resources.resolve("theme")));
      }
    }
    return bundles;
  }

  private static List<Path> bundlesIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("messages_")).toList();
    }
  }

  private static Map<String, String> read(Path bundle) throws IOException {
    var properties = new Properties();
    try (Reader text = Files.newBufferedReader(bundle)) {
      properties.load(text);
    }
    var messages = new TreeMap<String, String>();
    properties.stringPropertyNames().forEach(key -> messages.put(key, properties.getProperty(key)));
    return messages;
  }

  private static Map<String, List<String>> placeholders(Path bundle) throws IOException {
    var placeholders = new TreeMap<String, List<String>>();
    read(bundle)
        .forEach(
            (key, text) ->
                placeholders.put(
                    key,
                    PLACEHOLDER.matcher(text).results().map(MatchResult::group).sorted().toList()));
    return placeholders;
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void hasGermanBesideItAndTheKeysAndPlaceholdersOfTheEnglish(Path bundle) throws IOException {
    assertThat(bundle.resolveSibling("messages_de.properties")).exists();
    assertThat(placeholders(bundle)).isEqualTo(placeholders(bundle.resolveSibling(ENGLISH)));
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void holdsNoJargon(Path bundle) throws IOException {
    assertThat(read(bundle).values()).noneMatch(text -> JARGON.matcher(text).find());
  }

  /** A lone apostrophe vanishes, and switches off the placeholders after it. */
  @ParameterizedTest
  @MethodSource("bundles")
  void survivesFormatting(Path bundle) throws IOException {
    Object[] themselves = {"{0}", "{1}", "{2}", "{3}", "{4}"};
    for (String text : read(bundle).values()) {
      assertThat(MessageFormat.format(text, themselves)).isEqualTo(text.replace("''", "'"));
    }
  }

  /** Other vendors' apps would otherwise show less than all of it, which is no consent. */
  @Test
  void germanLogInTextFitsEveryVersionOfUaf() throws IOException {
    var german = new TreeMap<String, String>();
    for (Path bundle : bundles()) {
      if (bundle.endsWith("messages_de.properties")) {
        german.putAll(read(bundle));
      }
    }
    String text =
        String.join(
            " ",
            MessageFormat.format(
                german.get("latchkeyLogInAndShare"),
                "Shop (shop.example)",
                "Benutzerprofil, E-Mail Adresse"),
            MessageFormat.format(
                german.get("latchkeyAskedFromBrowser"),
                "Mobile Safari",
                "Mac OS X",
                "2001:db8:1234:5678:9abc:def0:1234:5678"),
            MessageFormat.format(german.get("latchkeyMatchCode"), "BCDF-GHJK"));

    assertThat(text).hasSizeLessThanOrEqualTo(200);
    assertThat(List.of(text, german.get("latchkeyLogInTo"), german.get("latchkeyAskedFromAddress")))
        .allMatch(US_ASCII.newEncoder()::canEncode);
  }
}
