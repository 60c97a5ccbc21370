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
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Fills the shop's templates. Mustache escapes every value, and no template opts out. */
final class Pages {
  private static final String FOLDER = "shop";
  private static final MustacheFactory TEMPLATES = new DefaultMustacheFactory(FOLDER);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<Provider> providers;
  private final Map<String, Object> onEveryPage;

  Pages(List<Provider> providers, Terminal terminal) {
    this.providers = providers;
    onEveryPage =
        Map.of(
            "shop", Shop.NAME,
            "launcher", terminal.launcher(),
            "adminLauncher", terminal.adminLauncher(),
            "rooms", Arrays.stream(Room.values()).map(Pages::door).toList());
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
            Map.entry("providers", providers(false)),
            Map.entry("asks", asks(Optional.empty()))));
  }

  String room(Room room) {
    return render(
        "room",
        Map.ofEntries(
            Map.entry("title", room.title),
            Map.entry("condition", room.condition),
            Map.entry("student", room == Room.STUDENT_NIGHT),
            Map.entry("provider", providers(true).get(0)),
            Map.entry("asks", asks(Optional.of(room)))));
  }

  String customer(Customer customer) {
    Map<String, Object> claims = new HashMap<>(customer.userInfo().toJSONObject());
    claims.putAll(customer.claims().toJSONObject());
    Ask ask = customer.ask();
    return render(
        "customer",
        Map.ofEntries(
            Map.entry("title", "What the shop learned"),
            Map.entry(
                "heading",
                ask.room.map(room -> room.title + " is open to you").orElse("You are logged in")),
            Map.entry("named", ask.room.isEmpty()),
            Map.entry("ask", ask.id),
            Map.entry("provider", choice(customer.provider())),
            Map.entry("accountPage", customer.provider().accountPage()),
            Map.entry("scope", ask.scope().toString()),
            Map.entry("askedNothing", ask == Ask.NOTHING),
            Map.entry("formToken", customer.formToken().getValue()),
            Map.entry("findings", Finding.in(claims, ask).stream().map(Pages::row).toList()),
            Map.entry("idToken", pretty(customer.claims().toJSONObject())),
            Map.entry("userInfo", pretty(customer.userInfo().toJSONObject()))));
  }

  String problem(Problem problem) {
    return render("problem", Map.of("title", problem.title, "sentence", problem.sentence));
  }

  private List<Map<String, Object>> providers(boolean anonymous) {
    return withFirstChosen(
        providers.stream().filter(each -> each.anonymous == anonymous).map(Pages::choice));
  }

  private static List<Map<String, Object>> asks(Optional<Room> room) {
    return withFirstChosen(
        Ask.at(room).stream()
            .map(ask -> Map.of("id", ask.id, "name", ask.label, "scope", ask.scope().toString())));
  }

  private static List<Map<String, Object>> withFirstChosen(Stream<Map<String, String>> choices) {
    List<Map<String, Object>> rows = choices.<Map<String, Object>>map(HashMap::new).toList();
    rows.stream().findFirst().ifPresent(row -> row.put("first", true));
    return rows;
  }

  private static Map<String, String> choice(Provider provider) {
    return Map.of("id", provider.id, "name", provider.name);
  }

  private static Map<String, String> door(Room room) {
    return Map.of("path", room.path, "name", room.title, "condition", room.condition);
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

  private String render(String page, Map<String, ?> values) {
    return TEMPLATES
        .compile(page + ".html")
        .execute(new StringWriter(), List.<Object>of(onEveryPage, values))
        .toString();
  }
}
