package org.latchkey.sandbox.pages;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.latchkey.sandbox.http.Json;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.http.Request;
import org.latchkey.sandbox.network.Network;
import org.latchkey.sandbox.network.PhoneNumber;
import org.latchkey.sandbox.network.Subscriber;
import org.latchkey.sandbox.network.SubscriberChange;

/** The page that stands in for a phone, and for the operator's shop. */
public final class PhonePage {
  public static final String PATH = "phone";

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Network network;
  private final Pages pages;

  public PhonePage(Network network, Pages pages) {
    this.network = network;
    this.pages = pages;
  }

  public Reply serve(Request request) throws Refusal {
    String typed = request.allow("GET", "POST").query().optional("number").orElse("");
    Optional<PhoneNumber> number = PhoneNumber.typed(typed);
    if (number.isEmpty()) {
      return typed.isEmpty()
          ? pages.show("which-phone", Map.of("number", ""))
          : pages.showAgain("which-phone", Map.of("number", typed), "invalidNumber");
    }
    if (!request.isPost()) {
      return pages.show(PATH, model(network.subscribers().find(number.get())));
    }
    change(number.get(), request);
    return Reply.redirect(
        Parameters.append(
            network.base() + "/" + PATH,
            Map.of("number", number.get().e164(), "ui_locales", pages.language())));
  }

  private void change(PhoneNumber number, Request request) throws Refusal {
    // Keycloak's referrer policy leaves a form's Origin empty, so this is the header that tells.
    if (!request.header("Sec-Fetch-Site").orElse("same-origin").equals("same-origin")) {
      throw new Refusal(403, "access_denied", "This form was sent from another site.");
    }
    Parameters form = request.form();
    ObjectNode change = Json.object().put("number", number.e164());
    for (String name : List.of("event", "phone", "operator")) {
      form.optional(name).ifPresent(value -> change.put(name, value));
    }
    if (form.has("lost")) {
      change.put("lost", true);
    }
    Json.bind(change, SubscriberChange.class).applyTo(network);
  }

  private static Map<String, Object> model(Subscriber subscriber) {
    return Map.of(
        "number", subscriber.number.forPeople(),
        "inbox",
            subscriber.inbox.stream()
                .map(text -> Map.of("time", TIME.format(text.sentAt()), "text", text.text()))
                .toList(),
        "simSince", TIME.format(subscriber.simChangedAt),
        "lost", subscriber.lostAt != null,
        "pin", subscriber.pin,
        "phone", subscriber.phone.name().toLowerCase(Locale.ROOT),
        "operator",
            subscriber.operator == null ? SubscriberChange.NO_OPERATOR : subscriber.operator.id());
  }
}
