package org.latchkey.sandbox.mobileconnect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latchkey.sandbox.http.Dialect;
import org.latchkey.sandbox.http.Parameters;
import org.latchkey.sandbox.http.Refusal;
import org.latchkey.sandbox.http.Reply;
import org.latchkey.sandbox.network.Application;

/**
 * Where a log-in's result goes.
 *
 * @param echoed the parameters that the client gets back as it sent them
 */
record WayBack(String redirectUri, Map<String, String> echoed) implements Dialect {
  static final String CORRELATION_ID = "correlation_id";

  static WayBack of(Parameters asked, Application client) throws Refusal {
    String redirectUri = asked.required("redirect_uri");
    Refusal.require(client.redirectUris().contains(redirectUri), "redirect_uri is not registered.");
    Map<String, String> echoed = new HashMap<>();
    for (String name : List.of("state", CORRELATION_ID)) {
      asked.first(name).ifPresent(value -> echoed.put(name, value));
    }
    return new WayBack(redirectUri, echoed);
  }

  Reply with(Map<String, String> result) {
    var parameters = new HashMap<>(echoed);
    parameters.putAll(result);
    return Reply.redirect(Parameters.append(redirectUri, parameters));
  }

  /** A redirect has no status of its own, and OAuth no error for too many requests. */
  @Override
  public Reply word(Refusal refusal) {
    String error = refusal.status == 429 ? "temporarily_unavailable" : refusal.code;
    return with(Map.of("error", error, "error_description", refusal.description));
  }
}
