package org.latchkey.demo.internal.shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.latchkey.demo.internal.web.Language;
import org.latchkey.demo.internal.web.Messages;
import org.latchkey.demo.internal.web.Templates;

/** Fills the shop's templates. */
final class Pages {
  private static final ObjectMapper JSON = new ObjectMapper();

  final Templates templates;
  private final List<Provider> providers;

  Pages(List<Provider> providers, Terminal terminal) {
    this.providers = providers;
    templates =
        new Templates(
            "shop",
            Map.ofEntries(
                Map.entry("home", Shop.PATH),
                Map.entry("giftCard", GiftCard.PATH),
                Map.entry("parcel", Parcel.PATH),
                Map.entry("icon", Shop.PATH + "icon.svg"),
                Map.entry("styles", Shop.PATH + "shop.css"),
                Map.entry("launcher", terminal.launcher()),
                Map.entry("adminLauncher", terminal.adminLauncher())));
  }

  /**
   * The front door.
   *
   * @param endedBy the provider that has just ended the visitor's log-in, if any
   */
  String welcome(boolean loggedOut, Optional<Provider> endedBy, Language language) {
    Messages text = templates.text(language);
    return templates.render(
        "welcome",
        language,
        Map.ofEntries(
            Map.entry("title", text.get("welcomeTitle")),
            Map.entry("loggedOut", loggedOut),
            Map.entry(
                "ended", endedBy.map(provider -> text.get("ended", provider.name)).orElse("")),
            Map.entry("providers", providers(each -> !each.anonymous)),
            Map.entry("asks", asks(Ask.at(Optional.empty()), text)),
            Map.entry("rooms", rooms(text))));
  }

  String room(Room room, Language language) {
    Messages text = templates.text(language);
    return templates.render(
        "room",
        language,
        Map.ofEntries(
            Map.entry("title", about(room, "title", text)),
            Map.entry("condition", about(room, "condition", text)),
            Map.entry("needs", about(room, "needs", text)),
            Map.entry("student", room == Room.STUDENT_NIGHT),
            Map.entry("provider", providers(each -> each.anonymous).get(0)),
            Map.entry("asks", asks(Ask.at(Optional.of(room)), text))));
  }

  String giftCard(Language language) {
    return templates.render(
        "gift-card",
        language,
        Map.ofEntries(
            Map.entry("title", templates.text(language).get("giftCardTitle")),
            Map.entry("ask", Ask.PAYMENT.id),
            Map.entry(
                "providers", providers(each -> !each.anonymous && each.offers(GiftCard.SCOPE)))));
  }

  String parcel(Language language) {
    Messages text = templates.text(language);
    return templates.render(
        "parcel",
        language,
        Map.ofEntries(
            Map.entry("title", text.get("parcelTitle")),
            Map.entry("asks", asks(Parcel.ASKS, text)),
            Map.entry(
                "providers", providers(each -> !each.anonymous && each.offers(Parcel.SCOPE)))));
  }

  String customer(Customer customer, Language language) {
    Messages text = templates.text(language);
    Map<String, Object> claims = new HashMap<>(customer.userInfo().toJSONObject());
    claims.putAll(customer.claims().toJSONObject());
    Ask ask = customer.ask();
    return templates.render(
        "customer",
        language,
        Map.ofEntries(
            Map.entry(
                "title",
                ask.room.map(room -> about(room, "open", text)).orElse(text.get(outcome(ask)))),
            Map.entry("lead", text.get("learned", customer.provider().name)),
            Map.entry("named", ask.room.isEmpty()),
            Map.entry("ask", ask.id),
            Map.entry("provider", choice(customer.provider())),
            Map.entry("accountPage", customer.provider().accountPage()),
            Map.entry("scope", ask.scope().toString()),
            Map.entry("askedNothing", ask == Ask.NOTHING),
            Map.entry("formToken", customer.formToken().getValue()),
            Map.entry("findings", new Findings(claims, ask, text).rows()),
            Map.entry("idToken", pretty(customer.claims().toJSONObject())),
            Map.entry("userInfo", pretty(customer.userInfo().toJSONObject())),
            Map.entry("rooms", rooms(text))));
  }

  private static String outcome(Ask ask) {
    return switch (ask) {
      case PAYMENT -> "giftCardPaid";
      case SIM, SIM_AND_NUMBER -> "parcelRedirected";
      default -> "loggedIn";
    };
  }

  private List<Map<String, Object>> providers(Predicate<Provider> suitable) {
    return withFirstChosen(providers.stream().filter(suitable).map(Pages::choice));
  }

  private static List<Map<String, Object>> asks(List<Ask> asks, Messages text) {
    return withFirstChosen(
        asks.stream().map(ask -> Map.of("id", ask.id, "name", text.get("ask." + ask.id))));
  }

  private static List<Map<String, Object>> withFirstChosen(Stream<Map<String, String>> choices) {
    List<Map<String, Object>> rows = choices.<Map<String, Object>>map(HashMap::new).toList();
    rows.stream().findFirst().ifPresent(row -> row.put("first", true));
    return rows;
  }

  private static Map<String, String> choice(Provider provider) {
    return Map.of("id", provider.id, "name", provider.name);
  }

  private static List<Map<String, String>> rooms(Messages text) {
    return Arrays.stream(Room.values())
        .map(
            room ->
                Map.of(
                    "path", room.path,
                    "name", about(room, "title", text),
                    "condition", about(room, "condition", text)))
        .toList();
  }

  private static String about(Room room, String topic, Messages text) {
    return text.get("room." + room.id + "." + topic);
  }

  private static String pretty(Map<String, Object> claims) {
    return JSON.valueToTree(new TreeMap<>(claims)).toPrettyString();
  }
}
