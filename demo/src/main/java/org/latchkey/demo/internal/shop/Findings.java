package org.latchkey.demo.internal.shop;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latchkey.demo.internal.web.Messages;

/**
 * What the shop learned, and did not, in plain words. A row's value is empty if it was not told.
 */
record Findings(Map<String, Object> claims, Ask ask, Messages text) {

  List<Map<String, String>> rows() {
    List<Map<String, String>> rows = new ArrayList<>();
    rows.add(pseudonym());
    if (ask.room.isPresent()) {
      ask.room.get().claims().forEach(claim -> rows.add(proof(claim)));
    } else {
      rows.add(row("acr", value("acr"), text.find("level." + value("acr")).orElse("")));
      rows.add(methods());
      if (ask == Ask.PAYMENT) {
        rows.add(
            row(
                GiftCard.CLAIM,
                isTrue(GiftCard.CLAIM) ? text.get("proved") : "",
                text.get("behaviour")));
      }
      if (Parcel.ASKS.contains(ask)) {
        rows.addAll(List.of(proof(Parcel.CLAIM), simChange(), plain("phone_number")));
      }
      rows.add(plain("preferred_username"));
    }
    rows.add(plain("name"));
    rows.add(email());
    if (ask.room.isPresent() || claims.containsKey("birthdate")) {
      rows.add(plain("birthdate"));
    }
    return rows;
  }

  private Map<String, String> pseudonym() {
    boolean lasting = ask.room.isEmpty() || isTrue(Ask.RETURNING);
    return row("sub", value("sub"), text.get(lasting ? "pseudonym.lasting" : "pseudonym.once"));
  }

  private Map<String, String> proof(String claim) {
    return row(claim, isTrue(claim) ? text.get("proved") : "", "");
  }

  private Map<String, String> methods() {
    List<String> codes =
        claims.get("amr") instanceof List<?> list
            ? list.stream().map(String::valueOf).toList()
            : List.of();
    String words =
        codes.stream().map(code -> text.find("method." + code).orElse(code)).collect(joining(", "));
    return row("amr", String.join(", ", codes), codes.isEmpty() ? "" : text.get("methods", words));
  }

  private Map<String, String> simChange() {
    String time =
        claims.get(Parcel.SIM_CHANGED_AT) instanceof Number seconds
            ? Instant.ofEpochSecond(seconds.longValue()).toString()
            : "";
    return row(Parcel.SIM_CHANGED_AT, time, "");
  }

  private Map<String, String> email() {
    String address = value("email");
    String check = text.get(isTrue("email_verified") ? "email.checked" : "email.unchecked");
    return row("email", address, address.isEmpty() ? "" : check);
  }

  private Map<String, String> plain(String claim) {
    return row(claim, value(claim), "");
  }

  private Map<String, String> row(String claim, String value, String meaning) {
    return Map.of(
        "topic", text.get("claim." + claim), "claim", claim, "value", value, "meaning", meaning);
  }

  private boolean isTrue(String claim) {
    return value(claim).equals("true");
  }

  private String value(String claim) {
    return Optional.ofNullable(claims.get(claim)).map(String::valueOf).orElse("");
  }
}
