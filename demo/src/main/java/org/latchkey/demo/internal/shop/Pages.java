package org.latchkey.demo.internal.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Fills the shop's templates. Mustache escapes every value, and no template opts out. */
final class Pages {
  private static final String FOLDER = "shop";
  private static final MustacheFactory TEMPLATES = new DefaultMustacheFactory(FOLDER);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<Provider> providers;
  private final String launcher;

  Pages(List<Provider> providers, String launcher) {
    this.providers = providers;
    this.launcher = launcher;
  }

  static String asset(String name) throws IOException {
    try (InputStream in = Pages.class.getResourceAsStream("/" + FOLDER + "/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }

  String welcome(boolean loggedOut) {
    return render(
        "welcome",
        Map.ofEntries(
            Map.entry("title", "Welcome"),
            Map.entry("loggedOut", loggedOut),
            Map.entry("launcher", launcher),
            Map.entry("providers", providers.stream().map(this::choice).toList()),
            Map.entry("asks", Arrays.stream(Ask.values()).map(Pages::choice).toList())));
  }

  String customer(Customer customer) {
    Map<String, Object> claims = new HashMap<>(customer.userInfo().toJSONObject());
    claims.putAll(customer.claims().toJSONObject());
    return render(
        "customer",
        Map.ofEntries(
            Map.entry("title", "What the shop learned"),
            Map.entry("provider", choice(customer.provider())),
            Map.entry("accountPage", customer.provider().accountPage()),
            Map.entry("scope", customer.ask().scope().toString()),
            Map.entry("askedNothing", customer.ask() == Ask.NOTHING),
            Map.entry("formToken", customer.formToken().getValue()),
            Map.entry("findings", Finding.in(claims).stream().map(Pages::row).toList()),
            Map.entry("idToken", pretty(customer.claims().toJSONObject())),
            Map.entry("userInfo", pretty(customer.userInfo().toJSONObject()))));
  }

  String problem(Problem problem) {
    return render("problem", Map.of("title", problem.title, "sentence", problem.sentence));
  }

  private Map<String, Object> choice(Provider provider) {
    return Map.of(
        "id", provider.id, "name", provider.name, "first", providers.indexOf(provider) == 0);
  }

  private static Map<String, Object> choice(Ask ask) {
    return Map.of(
        "id",
        ask.id,
        "name",
        ask.label,
        "scope",
        ask.scope().toString(),
        "first",
        ask == Ask.NOTHING);
  }

  private static Map<String, Object> row(Finding finding) {
    return Map.of(
        "topic", finding.topic(),
        "claim", finding.claim(),
        "value", finding.value(),
        "meaning", finding.meaning());
  }

  private static String pretty(Map<String, Object> claims) {
    return JSON.valueToTree(new TreeMap<>(claims)).toPrettyString();
  }

  private static String render(String page, Map<String, ?> values) {
    return TEMPLATES
        .compile(page + ".html")
        .execute(new StringWriter(), List.<Object>of(Map.of("shop", Shop.NAME), values))
        .toString();
  }
}
