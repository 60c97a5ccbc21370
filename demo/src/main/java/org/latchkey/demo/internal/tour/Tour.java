package org.latchkey.demo.internal.tour;

import java.io.IOException;
import java.net.URI;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import org.latchkey.demo.internal.shop.Shop;
import org.latchkey.demo.internal.web.Exchange;
import org.latchkey.demo.internal.web.Messages;
import org.latchkey.demo.internal.web.Problem;
import org.latchkey.demo.internal.web.Section;
import org.latchkey.demo.internal.web.Templates;

/** The demo's first page, and for each story a stage with the wallet beside the shop. */
public final class Tour implements Section {
  private static final String INBOX = "/realms/mno/sandbox-operator/phone?number=%2B12025550142";

  private final URI keycloak;
  private final Templates templates;
  private final Counter counter;

  /**
   * Sets the tour up.
   *
   * @param keycloak the origin of the log-in pages and the wallet
   */
  public Tour(URI keycloak, Issuers issuers, InstantSource clock) {
    this.keycloak = keycloak;
    templates =
        new Templates(
            "tour",
            Map.ofEntries(
                Map.entry("home", "/"),
                // The counter stands in a frame, and the tour must not open inside itself.
                Map.entry("homeTarget", "_top"),
                Map.entry("icon", "/design/icon.svg"),
                Map.entry("styles", "/tour/tour.css"),
                Map.entry("shop", Shop.PATH),
                Map.entry("keycloak", keycloak.toString()),
                Map.entry("wallet", keycloak + "/latchkey/wallet/")));
    counter = new Counter(issuers, templates, clock);
  }

  @Override
  public String path() {
    return "/";
  }

  @Override
  public Templates templates() {
    return templates;
  }

  @Override
  public String permissions() {
    return "form-action 'self'; frame-src 'self' " + keycloak;
  }

  @Override
  public void answer(Exchange exchange) throws IOException, Problem {
    String route = exchange.route();
    if (route.equals("GET /")) {
      showCards(exchange);
      return;
    }
    for (Story story : Story.ALL) {
      if (route.equals("GET " + story.path())) {
        showStage(story, exchange);
        return;
      }
    }
    for (Offer offer : Offer.ALL) {
      if (route.equals("GET " + offer.path())) {
        counter.show(offer, exchange);
        return;
      }
      if (route.equals("POST " + offer.path())) {
        counter.serve(offer, exchange);
        return;
      }
    }
    throw Problem.notFound();
  }

  private void showCards(Exchange exchange) throws IOException {
    Messages text = templates.text(exchange.language());
    var values =
        Map.of(
            "title", text.get("tourTitle"),
            "stories", Story.ALL.stream().map(story -> card(story, text)).toList());
    exchange.sendPage(200, templates.render("cards", exchange.language(), values));
  }

  private void showStage(Story story, Exchange exchange) throws IOException {
    Messages text = templates.text(exchange.language());
    Map<String, Object> values = new HashMap<>(card(story, text));
    values.put("start", story.places().get(0).path());
    values.put(
        "places",
        story.places().stream()
            .map(place -> Map.of("path", place.path(), "name", text.get("place." + place.id())))
            .toList());
    if (story.withInbox()) {
      values.put("inbox", keycloak + INBOX);
    }
    story.next().ifPresent(next -> values.put("next", card(next, text)));
    exchange.sendPage(200, templates.render("stage", exchange.language(), values));
  }

  private static Map<String, Object> card(Story story, Messages text) {
    return Map.of(
        "id", story.id(),
        "path", story.path(),
        "title", story.title(text),
        "steps", story.steps(text));
  }
}
