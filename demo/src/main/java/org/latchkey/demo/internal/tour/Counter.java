package org.latchkey.demo.internal.tour;

import static org.latchkey.demo.internal.web.Exchange.first;

import com.nimbusds.oauth2.sdk.auth.Secret;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.latchkey.demo.internal.web.Exchange;
import org.latchkey.demo.internal.web.Messages;
import org.latchkey.demo.internal.web.Problem;
import org.latchkey.demo.internal.web.Templates;

/** The sandbox's counter, where an issuer vouches for sample attributes without checking any. */
final class Counter {
  static final int MOST_VISITS = 60;
  static final Duration WINDOW = Duration.ofMinutes(10);

  /** The rest of the rule is the realm's. */
  private static final Pattern NAME = Pattern.compile("\\P{Cc}{3,255}");

  /** Shows that a form came from our page, which no other origin can read. */
  private final Secret formToken = new Secret();

  private final Deque<Instant> visits = new ArrayDeque<>();
  private final Issuers issuers;
  private final Templates templates;
  private final InstantSource clock;

  Counter(Issuers issuers, Templates templates, InstantSource clock) {
    this.issuers = issuers;
    this.templates = templates;
    this.clock = clock;
  }

  void show(Offer offer, Exchange exchange) throws IOException {
    send(200, "counter", offer, exchange, Map.of());
  }

  void serve(Offer offer, Exchange exchange) throws IOException, Problem {
    Map<String, List<String>> form = exchange.form();
    // Secret compares in constant time.
    if (!formToken.equals(new Secret(first(form, "token")))) {
      throw new Problem(403, "title.badRequest", "problem.staleForm");
    }
    String name = first(form, "username").strip();
    Issuers.Outcome outcome =
        NAME.matcher(name).matches() ? vouch(offer, name) : new Issuers.NameRefused();
    Messages text = templates.text(exchange.language());
    if (outcome instanceof Issuers.Invited invited) {
      var values =
          Map.of(
              "lead", text.get(wordFor(offer, "invited"), name),
              "link", invited.link(),
              "qr", QrPicture.of(invited.link()));
      send(200, "invited", offer, exchange, values);
    } else if (outcome instanceof Issuers.Vouched) {
      send(
          200,
          "vouched",
          offer,
          exchange,
          Map.of("lead", text.get(wordFor(offer, "vouched"), name)));
    } else {
      send(400, "counter", offer, exchange, Map.of("username", name, "refused", true));
    }
  }

  private Issuers.Outcome vouch(Offer offer, String name) throws Problem {
    countVisit();
    try {
      return issuers.vouch(offer.realm(), name, offer.attributes());
    } catch (IOException e) {
      throw new Problem(502, "title.closed", "problem.issuerFailed");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem(503, "title.closed", "problem.issuerFailed");
    }
  }

  /** Under a public address, anyone can come. */
  private synchronized void countVisit() throws Problem {
    Instant now = clock.instant();
    visits.removeIf(visit -> !visit.plus(WINDOW).isAfter(now));
    if (visits.size() >= MOST_VISITS) {
      throw new Problem(429, "title.closed", "problem.tooManyVisits");
    }
    visits.add(now);
  }

  /** The key of a message, which differs where the counter only opens an account. */
  private static String wordFor(Offer offer, String key) {
    return offer.attributes().isEmpty() ? key + ".account" : key;
  }

  private void send(int status, String page, Offer offer, Exchange exchange, Map<String, ?> own)
      throws IOException {
    Messages text = templates.text(exchange.language());
    Map<String, Object> values = new HashMap<>(own);
    values.put("title", text.get("offer." + offer.realm() + ".title"));
    values.put("offer", text.get("offer." + offer.realm()));
    values.put("submit", text.get(wordFor(offer, "vouch")));
    values.put("hint", text.get(wordFor(offer, "usernameHint")));
    values.put("vouches", !offer.attributes().isEmpty());
    values.put("action", offer.path());
    values.put("formToken", formToken.getValue());
    Story.Place onward = Story.after(offer);
    values.put("onwardPath", onward.path());
    values.put("onward", text.get("onward", text.get("place." + onward.id())));
    exchange.sendPage(status, templates.render(page, exchange.language(), values));
  }
}
