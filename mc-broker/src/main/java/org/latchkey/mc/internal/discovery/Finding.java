package org.latchkey.mc.internal.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.text.PlainText;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.Members;
import org.latchkey.mc.internal.wire.OperatorFault;

/** What discovery answers. */
public sealed interface Finding {
  /** The user has to pick the operator on this page. */
  record SelectionNeeded(String page) implements Finding {}

  /**
   * The operator.
   *
   * @param credentials for this operator alone
   * @param links by {@code rel}; not all are addresses, and none has been checked
   * @param subscriberId the number, encrypted for the operator
   * @param subscriberToken the same in newer replies
   */
  record Identified(
      String name,
      Credentials credentials,
      Map<String, String> links,
      Instant expires,
      @Nullable String subscriberId,
      @Nullable String subscriberToken)
      implements Finding {
    @Override
    public String toString() {
      return name;
    }
  }

  static Finding read(JsonNode reply) throws OperatorFault {
    JsonNode operator = reply.path("response");
    String selection = links(reply.path("links")).get("operatorSelection");
    if (!operator.isObject() && selection != null) {
      return new SelectionNeeded(selection);
    }
    return new Identified(
        PlainText.name(Members.optionalText(operator, "serving_operator").orElse("")),
        new Credentials(
            Members.text(operator, "client_id"), Members.text(operator, "client_secret")),
        links(operator.at("/apis/operatorid/link")),
        // Despite its name, a point in time.
        Instant.ofEpochMilli(reply.path("ttl").asLong()),
        subscriber(reply, "subscriber_id"),
        subscriber(reply, "subscriber_id_token"));
  }

  private static @Nullable String subscriber(JsonNode reply, String member) {
    return Members.optionalText(reply, member)
        .or(() -> Members.optionalText(reply.path("response"), member))
        .orElse(null);
  }

  private static Map<String, String> links(JsonNode list) {
    Map<String, String> links = new HashMap<>();
    for (JsonNode link : list) {
      Members.optionalText(link, "href")
          .ifPresent(href -> links.putIfAbsent(link.path("rel").asText(), href));
    }
    return Map.copyOf(links);
  }
}
