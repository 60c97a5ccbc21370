package org.latchkey.demo.internal.web;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A section's templates and messages, on top of the shared ones. Mustache escapes every value, and
 * no template opts out.
 */
public final class Templates {
  static final String SHARED = "web";

  private final MustacheFactory mustache;
  private final Map<Language, Messages> messages = new EnumMap<>(Language.class);
  private final Map<String, String> onEveryPage;

  /**
   * Finds the section's files.
   *
   * @param folder of its templates and its message bundles
   * @param onEveryPage the layout's {@code home}, {@code icon} and {@code styles}, and any more
   */
  public Templates(String folder, Map<String, String> onEveryPage) {
    this.onEveryPage = onEveryPage;
    mustache =
        new DefaultMustacheFactory(
            name ->
                Resources.text("/" + folder + "/" + name)
                    .or(() -> Resources.text("/" + SHARED + "/" + name))
                    .map(StringReader::new)
                    .orElseThrow());
    for (Language language : Language.values()) {
      messages.put(language, new Messages(language, SHARED, folder));
    }
  }

  public Messages text(Language language) {
    return Objects.requireNonNull(messages.get(language));
  }

  /** Fills a template. Among the values is the page's {@code title}. */
  public String render(String page, Language language, Map<String, ?> values) {
    var words = Map.of("language", language.tag(), "text", text(language).byKey());
    return mustache
        .compile(page + ".html")
        .execute(new StringWriter(), List.<Object>of(onEveryPage, words, values))
        .toString();
  }

  String render(Problem problem, Language language) {
    Messages text = text(language);
    return render(
        "problem",
        language,
        Map.of("title", problem.title(text), "sentence", problem.sentence(text)));
  }
}
