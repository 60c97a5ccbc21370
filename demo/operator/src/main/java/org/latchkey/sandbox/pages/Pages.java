package org.latchkey.sandbox.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Operator;

/** Draws the sandbox's pages for one request, each under the label that says what this is. */
public final class Pages implements Dialect {
  public static final List<String> LANGUAGES = List.of("en", "de");

  private static final String EXPIRED = "expired";
  private static final Configuration TEMPLATES = templates();

  private final String base;
  private final String language;
  private final Map<String, String> texts = new HashMap<>();

  public Pages(String base, Request request) {
    this.base = base;
    language = languageOf(request);
    var bundle =
        ResourceBundle.getBundle(
            Pages.class.getPackageName() + ".messages", Locale.forLanguageTag(language));
    bundle.keySet().forEach(key -> texts.put(key, bundle.getString(key)));
  }

  /** For a page whose request is over, or never was. */
  public static Refusal expired() {
    return new Refusal(404, EXPIRED, "This request is unknown, or has ended.");
  }

  public static Reply styleSheet() {
    var css = new StringBuilder();
    for (String name : List.of("tokens.css", "base.css", "sandbox.css")) {
      try (InputStream file = Objects.requireNonNull(Pages.class.getResourceAsStream(name))) {
        css.append(new String(file.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Reply.of(200, "text/css;charset=UTF-8", css.toString());
  }

  public String language() {
    return language;
  }

  public String text(String key) {
    return Objects.requireNonNull(texts.get(key), key);
  }

  public Reply show(String page, Map<String, Object> model) {
    return draw(200, page, model, "");
  }

  /** Shows a form again, with the message that says what was wrong with it. */
  public Reply showAgain(String page, Map<String, Object> model, String problem) {
    return draw(200, page, model, text(problem));
  }

  @Override
  public Reply word(Refusal refusal) {
    return draw(
        refusal.status,
        "refusal",
        Map.of("code", refusal.code, "description", refusal.description),
        text(refusal.code.equals(EXPIRED) ? EXPIRED : "refused"));
  }

  private Reply draw(int status, String page, Map<String, Object> model, String problem) {
    Map<String, Object> all = new HashMap<>(model);
    all.putAll(Map.of("base", base, "language", language, "text", texts, "problem", problem));
    all.put(
        "operators",
        Arrays.stream(Operator.values())
            .map(operator -> Map.of("id", operator.id(), "name", operator.displayName))
            .toList());
    var html = new StringWriter();
    try {
      TEMPLATES.getTemplate(page + ".ftlh").process(all, html);
    } catch (IOException | TemplateException e) {
      throw new IllegalStateException("The page " + page + " cannot be drawn", e);
    }
    return Reply.of(status, "text/html;charset=UTF-8", html.toString());
  }

  /** The first that we speak of the client's {@code ui_locales}, and then of the browser's. */
  private static String languageOf(Request request) {
    String asked;
    try {
      asked = request.query().first("ui_locales").orElse("");
    } catch (Refusal unreadable) {
      asked = "";
    }
    return Stream.of((asked + "," + request.header("Accept-Language").orElse("")).split("[ ,]+"))
        .map(tag -> tag.replaceFirst("[-;].*", "").toLowerCase(Locale.ROOT))
        .filter(LANGUAGES::contains)
        .findFirst()
        .orElse(LANGUAGES.get(0));
  }

  private static Configuration templates() {
    var configuration = new Configuration(Configuration.VERSION_2_3_32);
    configuration.setClassForTemplateLoading(Pages.class, "");
    configuration.setDefaultEncoding(UTF_8.name());
    configuration.setOutputEncoding(UTF_8.name());
    configuration.setLocalizedLookup(false);
    configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    return configuration;
  }
}
